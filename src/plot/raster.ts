import { rgb } from "d3-color";
import { scaleLinear } from "d3-scale";
import { encode } from "fast-png";
import { HEIGHT, MARGIN, type PlotAxis, verticalAxis, WIDTH } from "./frame.js";

/** A colour map from 0 to 1, as those of d3-scale-chromatic. */
export type Colours = (share: number) => string;

/** An SVG image over a box, from the share of the colour map at each pixel. Shares beyond 0 and 1 are clipped. */
export function raster(box: string, width: number, height: number, colours: Colours, share: (column: number, row: number) => number): string {
  const palette = Array.from({ length: 256 }, (_, i) => rgb(colours(i / 255))).map(({ r, g, b }) => [r, g, b]);
  const data = new Uint8ClampedArray(width * height).map((_, i) => 255 * share(i % width, Math.floor(i / width)));
  const png = encode({ width, height, data, channels: 1, depth: 8, palette });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""));
  return `<image ${box} preserveAspectRatio="none" href="data:image/png;base64,${base64}"/>`;
}

/** A colour bar to the right of the frame, with share 0 at its foot. */
export function colourBar({ label, domain }: PlotAxis, colours: Colours): string {
  const [left, top, bottom] = [WIDTH - MARGIN.right + 18, MARGIN.top, HEIGHT - MARGIN.bottom];
  const box = `x="${left}" y="${top}" width="16" height="${bottom - top}"`;
  const bar = raster(box, 4, 256, colours, (_, row) => 1 - row / 255);
  return `${bar}<rect ${box} fill="none" stroke="black"/>${verticalAxis(scaleLinear(domain, [bottom, top]), label, left + 16, 1)}`;
}
