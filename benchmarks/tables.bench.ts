// Reading a cast of a million rows, and refusing one past the limit.
import assert from "node:assert/strict";
import { readCast } from "wavemarch/formats";
import { bestTime, figure } from "./harness.js";

const cast = (rows: number): Uint8Array =>
  new TextEncoder().encode(`Depth (m);Temperature (°C);Salinity\n${Array.from({ length: rows }, (_, i) => `${(i / 250).toFixed(3)};12,5;35,1\n`.replace(".", ",")).join("")}`);

const [small, large, endless] = [cast(1e5), cast(1e6), new TextEncoder().encode("1,2\n".repeat(5e6))];
const time = bestTime(() => readCast(large), 2);
figure("a million rows", time, "ms");
figure("time at ten times the rows", time / bestTime(() => readCast(small)), "×", { most: 15 });
figure("refusing five million rows", bestTime(() => assert.throws(() => readCast(endless), /mostRows/), 1), "ms");
