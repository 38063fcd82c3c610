import type { Sea } from "./presets.js";

/** A slider that moves one depth up and down the picture. */
function handle(name: string, left: number, { from, to }: Sea["receivers"]["depths"], depth: number, onMove: (depth: number) => void): HTMLElement {
  const element = document.createElement("div");
  Object.assign(element, { role: "slider", tabIndex: 0, ariaLabel: name, ariaOrientation: "vertical", ariaValueMin: from, ariaValueMax: to });
  element.style.left = `${100 * left}%`;
  const place = (): void => {
    Object.assign(element, { ariaValueNow: depth, ariaValueText: `${depth} m deep` });
    element.style.top = `${(100 * (Math.min(depth, to) - from)) / (to - from)}%`;
  };
  const move = (wanted: number): void => {
    depth = Number(Math.max(from, Math.min(to, wanted)).toPrecision(3));
    place();
    onMove(depth);
  };
  element.onpointerdown = ({ pointerId }) => element.setPointerCapture(pointerId);
  element.onpointermove = ({ pointerId, clientY }) => {
    const { top, height } = element.parentElement!.getBoundingClientRect();
    if (element.hasPointerCapture(pointerId)) move(from + ((clientY - top) / height) * (to - from));
  };
  element.onkeydown = (event) => {
    const hundredths = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -100, End: 100 }[event.key];
    if (hundredths === undefined) return;
    event.preventDefault();
    move(depth + (hundredths * (to - from)) / 100);
  };
  place();
  return element;
}

/** Sliders for the source and the points of the floor, which change the scenario in place. One of another shape gets none. */
export function handlesFor(sea: Sea, onChange: () => void): HTMLElement[] {
  const { ranges, depths } = sea.receivers ?? {};
  if (![ranges?.to, depths?.to, sea.source?.depth].every(Number.isFinite)) return [];
  const source = handle("Depth of the source", 0, depths, sea.source.depth, (depth) => {
    sea.source.depth = depth;
    onChange();
  });
  const floor = (Array.isArray(sea.ocean?.depth) ? sea.ocean.depth : []).filter((row) => row?.[0] <= ranges.to).slice(0, 40).map((row) =>
    handle(`Depth of the floor at ${row[0]} m`, row[0] / ranges.to, depths, row[1], (depth) => {
      row[1] = depth;
      onChange();
    }),
  );
  return [Object.assign(source, { id: "source" }), ...floor];
}
