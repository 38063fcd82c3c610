import { rgb } from "d3-color";
import { scaleLinear } from "d3-scale";
import { encode } from "fast-png";
import { type Frame, type PlotAxis, verticalAxis } from "./frame.js";

/** A colour map from 0 to 1, as those of d3-scale-chromatic. */
export type Colours = (share: number) => string;

/** An SVG image over a box, from the share of the colour map at each pixel. Shares beyond 0 and 1 are clipped, and NaN is white. */
export function raster(box: string, width: number, height: number, colours: Colours, share: (column: number, row: number) => number): string {
  const palette = Array.from({ length: 256 }, (_, i) => rgb(i < 255 ? colours(i / 254) : "white")).map(({ r, g, b }) => [r, g, b]);
  const data = new Uint8Array(width * height);
  for (let i = 0; i < data.length; i++) {
    const value = share(i % width, Math.floor(i / width));
    data[i] = Number.isNaN(value) ? 255 : Math.round(254 * Math.max(0, Math.min(1, value)));
  }
  const png = encode({ width, height, data, channels: 1, depth: 8, palette }, { zlib: { level: 2 } });
  let binary = "";
  for (let at = 0; at < png.length; at += 8192) binary += String.fromCharCode(...png.subarray(at, at + 8192));
  const base64 = btoa(binary);
  return `<image ${box} preserveAspectRatio="none" href="data:image/png;base64,${base64}"/>`;
}

/** A colour bar to the right of the frame, with share 0 at its foot. */
export function colourBar({ x, y }: Frame, axis: PlotAxis, colours: Colours): string {
  const [left, bottom, top] = [x.range()[1] + 14, ...y.range()];
  const box = `x="${left}" y="${top}" width="16" height="${bottom - top}"`;
  const bar = raster(box, 4, 256, colours, (_, row) => 1 - row / 255);
  return `${bar}<rect ${box} fill="none" stroke="black"/>${verticalAxis(scaleLinear(axis.domain, [bottom, top]), axis, left + 16, 1)}`;
}
