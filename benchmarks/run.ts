// Runs every benchmark (name.bench.ts), or those named: npm run bench -- kernel ram. Each has a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const known = readdirSync("benchmarks").flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
console.log(`${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  if (!known.includes(name)) throw new Error(`There is no benchmark "${name}". There are: ${known.join(", ")}.`);
  console.log(`\n${name}`);
  if (spawnSync(process.execPath, ["--expose-gc", "--import", "tsx", `benchmarks/${name}.bench.ts`], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
