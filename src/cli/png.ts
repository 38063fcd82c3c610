import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

let ready: Promise<void> | undefined;

/** An SVG picture as PNG, at twice its size. The fonts come with the package, so every machine draws the same. */
export async function toPng(svg: string): Promise<Uint8Array> {
  const read = (name: string): Uint8Array<ArrayBuffer> => readFileSync(createRequire(import.meta.url).resolve(name));
  await (ready ??= initWasm(read("@resvg/resvg-wasm/index_bg.wasm")));
  const fontBuffers = ["latin", "latin-ext", "greek", "cyrillic"].map((script) => read(`@fontsource/open-sans/files/open-sans-${script}-400-normal.woff2`));
  return new Resvg(svg, { fitTo: { mode: "zoom", value: 2 }, font: { fontBuffers, sansSerifFamily: "Open Sans" } }).render().asPng();
}
