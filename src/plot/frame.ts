import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { integer, text } from "../core/checks.js";

type Scale = ScaleContinuousNumeric<number, number>;

/** Text made safe for SVG, without the control characters that XML forbids. */
const escapeText = (text: string): string =>
  text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");

/** One axis of a picture. */
export interface PlotAxis {
  /** Name and unit. */
  readonly label: string;
  /** The values at the left and the right, or at the bottom and the top. */
  readonly domain: readonly [number, number];
  /** Whether only whole numbers get ticks. */
  readonly isCount?: boolean;
  readonly isLogarithmic?: boolean;
}

/** The area of a picture that holds the data, in pixels. */
export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
  /** The attributes of a rectangle that covers it. */
  readonly box: string;
  /** The whole picture, around what is drawn inside the frame and beside it. */
  svg(inside: string, beside?: string): string;
}

/** The settings of every picture. */
export interface PlotOptions {
  /** The text above it. */
  readonly title?: string;
  /** Pixels; by default 900. */
  readonly width?: number;
  /** Pixels; by default 480. */
  readonly height?: number;
}

export const PLOT_KEYS = ["title", "width", "height"];

/** The room right of the frame that a colour bar takes, in pixels. */
const BAR_GUTTER = 104;

/** The size of a picture, and the edges of its frame. `gutter` is the room to the right of that. */
export function layout({ width = 900, height = 480 }: PlotOptions, gutter = BAR_GUTTER): Record<"width" | "height" | "left" | "right" | "top" | "bottom", number> {
  const right = integer("width", width, 300, 4000) - Math.min(gutter, Math.floor(width / 2.5));
  return { width, height, left: 72, right, top: 44, bottom: integer("height", height, 200, 4000) - 54 };
}

export const pixels = (value: number): string => value.toFixed(1);

export const label = (text: string, x: number, y: number, attributes = ""): string =>
  `<text x="${pixels(x)}" y="${pixels(y)}" ${attributes}>${escapeText(text)}</text>`;

/** Ticks and a title for a vertical axis at x, on its left (−1) or its right (1). */
export function verticalAxis(y: Scale, { label: title, isCount }: PlotAxis, x: number, side: -1 | 1): string {
  const ticks = ticksOf(y, 7, isCount).map((tick) => {
    const number = label(tickText(y, 7)(tick), x + 8 * side, y(tick) + 4.5, side < 0 ? 'text-anchor="end"' : "");
    return `<path d="M${x} ${pixels(y(tick))}h${5 * side}" stroke="black"/>${number}`;
  });
  const middle = (y.range()[0] + y.range()[1]) / 2;
  return ticks.join("") + label(title, -middle, x + (side < 0 ? -56 : 60), 'text-anchor="middle" transform="rotate(-90)"');
}

const scaleOf = ({ domain, isLogarithmic }: PlotAxis, range: number[]): Scale => (isLogarithmic ? scaleLog(domain, range).nice() : scaleLinear(domain, range));

const ticksOf = (scale: Scale, count: number, isCount = false): number[] => scale.ticks(count).filter((tick) => !isCount || Number.isInteger(tick));

/** Plain decimals, or powers of ten where those would be long. */
function tickText(scale: Scale, count: number): (tick: number) => string {
  const largest = Math.max(...scale.domain().map(Math.abs));
  const format = scale.tickFormat(count, largest >= 1e6 || largest < 1e-2 ? ".4~e" : "base" in scale ? "~g" : "~f");
  return (tick) => (tick === 0 ? "0" : format(tick));
}

export function frame(options: PlotOptions, horizontal: PlotAxis, vertical: PlotAxis, gutter?: number): Frame {
  const title = text("title", options.title ?? "");
  const { width, height, left, right, top, bottom } = layout(options, gutter);
  const count = Math.round((right - left) / 80);
  const x = scaleOf(horizontal, [left, right]);
  const y = scaleOf(vertical, [bottom, top]);
  const box = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  const centred = 'text-anchor="middle"';
  const ticks = ticksOf(x, count, horizontal.isCount).map((tick) => `<path d="M${pixels(x(tick))} ${bottom}v5" stroke="black"/>${label(tickText(x, count)(tick), x(tick), bottom + 20, centred)}`);
  const svg = (inside: string, beside = ""): string =>
    [
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="sans-serif" font-size="13" role="img">`,
      `<title>${escapeText(title)}</title><rect width="100%" height="100%" fill="white"/>`,
      `<svg ${box} viewBox="${left} ${top} ${right - left} ${bottom - top}">${inside}</svg><rect ${box} fill="none" stroke="black"/>`,
      ticks.join("") + label(horizontal.label, (left + right) / 2, bottom + 42, centred),
      verticalAxis(y, vertical, left, -1),
      label(title, (left + right) / 2, top - 16, `${centred} font-size="16"`),
      `${beside}</svg>\n`,
    ].join("\n");
  return { x, y, box, svg };
}
