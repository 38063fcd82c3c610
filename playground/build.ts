// Bundles the playground into one file, output/playground.html, which opens from a disk or any static host.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const bundle = (entry: string, define = {}): string =>
  buildSync({ entryPoints: [`playground/${entry}`], bundle: true, minify: true, write: false, logLevel: "error", define }).outputFiles[0].text;

const page = bundle("page.ts", { WORKER_SOURCE: JSON.stringify(bundle("worker.ts")) });
mkdirSync("output", { recursive: true });
writeFileSync("output/playground.html", readFileSync("playground/index.html", "utf8").replace("/* page */", () => page));
console.log("Open output/playground.html in a browser.");
