// Gives each file reader seeded mutations of a valid file: check-readers.ts [ROUNDS]. Each must end in a result or a typed error.
// They run in a child process, under caps on time and memory.
import { spawnSync } from "node:child_process";
import { WavemarchError } from "wavemarch";
import { seededRandom } from "wavemarch/numerics";

const [rounds = "1500", role] = process.argv.slice(2);
const [MOST_MILLISECONDS, MOST_MEGABYTES] = [2000, 600];
const WORDS = ["0", "-1", "1e308", "1e-320", "99999999999", "2000000000*1", "NaN", "null", "[]", "{}", '"', "'", ",", ";", "/", "\n", " ", "\0", "é"];

function mutate(valid: Buffer, random: () => number): Buffer {
  const below = (count: number): number => Math.floor(count * random());
  const [at, word] = [below(valid.length), Buffer.from(WORDS[below(WORDS.length)])];
  const replaced = (from: number, to: number, piece: ArrayLike<number>): Buffer => Buffer.concat([valid.subarray(0, from), Buffer.from(Array.from(piece)), valid.subarray(to)]);
  const numbers = [...valid.toString("latin1").matchAll(/-?\d[\d.]*/g)];
  const number = numbers[below(numbers.length)];
  return [
    () => valid.subarray(0, at),
    () => replaced(at, at + 1, [below(256)]),
    () => replaced(at, at + below(24), []),
    () => replaced(at, at, valid.subarray(below(valid.length)).subarray(0, 40)),
    () => replaced(at, at, word),
    () => replaced(at & ~3, (at & ~3) + 4, [[255, 255, 255, 127], [127, 255, 255, 255], [255, 255, 255, 255], [0, 0, 0, 0]][below(4)]),
    () => (number ? replaced(number.index, number.index + number[0].length, word) : valid),
  ][below(7)]();
}

if (role === "child") {
  const { SAMPLES } = await import("./reader-samples.js");
  for (const [name, [sample, read]] of Object.entries(SAMPLES)) {
    read(Buffer.from(sample));
    const faults = new Set<string>();
    for (let seed = 0; seed < Number(rounds); seed++) {
      const random = seededRandom(seed);
      let bytes: Buffer = Buffer.from(sample);
      for (let count = 0; count <= seed % 3; count++) bytes = mutate(bytes, random);
      const started = process.cpuUsage();
      try {
        read(new Uint8Array(bytes));
      } catch (error) {
        const place = (error as Error).stack!.split("\n", 2).join(" ");
        if (!(error instanceof WavemarchError) && !faults.has(place)) console.log(`${name}, seed ${seed}: ${place}`);
        if (!(error instanceof WavemarchError)) faults.add(place);
      }
      if (process.cpuUsage(started).user > 1000 * MOST_MILLISECONDS) throw new Error(`${name}, seed ${seed}: too slow`);
      if (process.memoryUsage.rss() > 1e6 * MOST_MEGABYTES) throw new Error(`${name}, seed ${seed}: too much memory`);
    }
    console.log(`${name}: ${faults.size} faults in ${rounds} mutations`);
    if (faults.size > 0) process.exitCode = 1;
  }
} else {
  const words = [`--max-old-space-size=${MOST_MEGABYTES}`, "--import", "tsx", process.argv[1], rounds, "child"];
  process.exitCode = spawnSync(process.execPath, words, { stdio: "inherit", timeout: 100 * Number(rounds) + 30_000 }).status ?? 1;
}
