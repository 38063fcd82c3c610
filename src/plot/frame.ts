import { type ScaleLinear, scaleLinear } from "d3-scale";

/** Text made safe for SVG, without the control characters that XML forbids. */
export const escapeText = (text: string): string =>
  text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");

/** One axis of a picture. */
export interface PlotAxis {
  /** Name and unit. */
  readonly label: string;
  /** The values at the left and the right, or at the bottom and the top. */
  readonly domain: readonly [number, number];
}

/** The area of a picture that holds the data, in pixels. */
export interface Frame {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
  /** The attributes of a rectangle that covers it. */
  readonly box: string;
  /** The whole picture, around what is drawn inside the frame and beside it. */
  svg(inside: string, beside?: string): string;
}

export const [WIDTH, HEIGHT] = [900, 480];
export const MARGIN = { left: 72, right: 104, top: 44, bottom: 54 };

export const pixels = (value: number): string => value.toFixed(1);

export const label = (text: string, x: number, y: number, attributes = ""): string =>
  `<text x="${pixels(x)}" y="${pixels(y)}" ${attributes}>${escapeText(text)}</text>`;

/** Ticks and a title for a vertical axis at x, on its left (−1) or its right (1). */
export function verticalAxis(y: ScaleLinear<number, number>, title: string, x: number, side: -1 | 1): string {
  const ticks = y.ticks(7).map((tick) => {
    const text = label(y.tickFormat(7, "~f")(tick), x + 8 * side, y(tick) + 4.5, side < 0 ? 'text-anchor="end"' : "");
    return `<path d="M${x} ${pixels(y(tick))}h${5 * side}" stroke="black"/>${text}`;
  });
  const middle = (y.range()[0] + y.range()[1]) / 2;
  return ticks.join("") + label(title, -middle, x + 54 * side, 'text-anchor="middle" transform="rotate(-90)"');
}

export function frame(title: string, horizontal: PlotAxis, vertical: PlotAxis): Frame {
  const [left, right, top, bottom] = [MARGIN.left, WIDTH - MARGIN.right, MARGIN.top, HEIGHT - MARGIN.bottom];
  const x = scaleLinear(horizontal.domain, [left, right]);
  const y = scaleLinear(vertical.domain, [bottom, top]);
  const box = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  const centred = 'text-anchor="middle"';
  const ticks = x.ticks(9).map((tick) => `<path d="M${pixels(x(tick))} ${bottom}v5" stroke="black"/>${label(x.tickFormat(9, "~f")(tick), x(tick), bottom + 20, centred)}`);
  const svg = (inside: string, beside = ""): string =>
    [
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13" role="img">`,
      `<title>${escapeText(title)}</title><rect width="100%" height="100%" fill="white"/>`,
      `<svg ${box} viewBox="${left} ${top} ${right - left} ${bottom - top}">${inside}</svg><rect ${box} fill="none" stroke="black"/>`,
      ticks.join("") + label(horizontal.label, (left + right) / 2, bottom + 42, centred),
      verticalAxis(y, vertical.label, left, -1),
      label(title, (left + right) / 2, top - 16, `${centred} font-size="16"`),
      `${beside}</svg>\n`,
    ].join("\n");
  return { x, y, box, svg };
}
