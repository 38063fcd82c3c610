// Fails if a folder of src/ imports from one that comes later in this list.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const LAYERS = `
  core numerics fft
  profiles pade
  operators boundaries
  modes starters wavenumber propagators field
  ocean atmosphere radio three-d broadband matched-field transient seismic time-domain imaging
  formats ndarray plot toolbox ncpaprop scenario ram ifd cases
  index.ts jobs cli
`.trim().split(/\s+/);

const layerOf = (path: string): number => LAYERS.indexOf(path.split(sep)[0].replace(/\.js$/, ".ts"));

const faults: string[] = [];
for (const file of readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"))) {
  if (layerOf(file) < 0) faults.push(`src/${file} is in no layer`);
  for (const [, target] of readFileSync(join("src", file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
    if (layerOf(join(dirname(file), target)) > layerOf(file)) faults.push(`src/${file} imports ${target} from a later layer`);
  }
}
if (faults.length > 0) throw new Error(faults.join("\n"));
