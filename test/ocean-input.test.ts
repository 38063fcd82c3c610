import { expect, test } from "vitest";
import { LimitError, ocean, pressureField, transmissionLoss } from "wavemarch";
import { distance, expectRefusal, sand, warningCodes } from "./support/index.js";

const solve = (sea = {}, options = {}) =>
  pressureField(ocean({ depth: 100, soundSpeed: 1500, seabed: sand, ...sea }), {
    frequency: 50, source: { depth: 36 }, receivers: { ranges: { from: 500, to: 3000, step: 50 }, depths: [46] }, tolerance: 0.02, ...options,
  });

test("a cast that is too short is extended with a warning, and one too deep is cut", () => {
  const whole = solve({ soundSpeed: [[0, 1510], [10, 1510], [80, 1490], [100, 1490]] });
  const short = solve({ soundSpeed: [[10, 1510], [80, 1490]] });
  expect(warningCodes(short)).toEqual(["cast-extended", "cast-extended"]);
  expect(distance(short, whole)).toBeLessThan(1e-6);
  expect(distance(solve({ soundSpeed: [[0, 1510], [10, 1510], [80, 1490], [100, 1490], [900, 1400]] }), whole)).toBeLessThan(1e-6);
});

test("profiles of unequal length that describe one sea give its field, past the last of them too", () => {
  const profiles = [[[0, 1510], [100, 1490]], [[0, 1510], [50, 1500], [100, 1490]]];
  expect(distance(solve({ soundSpeed: { ranges: [0, 1000], profiles } }), solve({ soundSpeed: profiles[0] }))).toBeLessThan(0.005);
});

test("a function gives the field of the table that it describes", () => {
  const byTable = solve({ depth: [[0, 100], [3000, 70]], soundSpeed: [[0, 1510], [100, 1490]] });
  expect(distance(solve({ depth: (range) => 100 - range / 100, soundSpeed: (z) => 1510 - z / 5 }), byTable)).toBeLessThan(0.005);
});

test("receivers come back in the order given, repeats included, and the surface is silent", () => {
  const ordered = transmissionLoss(solve({}, { receivers: { ranges: [1000, 2000], depths: [0, 46, 100] } }));
  const mixed = transmissionLoss(solve({}, { receivers: { ranges: [2000, 1000, 2000], depths: [100, 0, 46, 46] } }));
  expect([...mixed.data]).toEqual([1, 0, 1].flatMap((i) => [2, 0, 1, 1].map((j) => ordered.get(i, j))));
  expect(ordered.get(0, 0)).toBe(Infinity);
});

test("pressure is continuous across the floor, and so is the field of a source that approaches it from above", () => {
  const across = solve({}, { receivers: { ranges: [1000], depths: [99.999, 100, 100.001] } });
  for (const j of [0, 2]) expect(across.get(0, j).re / across.get(0, 1).re).toBeCloseTo(1, 2);
  expect(distance(solve({}, { source: { depth: 100 } }), solve({}, { source: { depth: 99.999 } }))).toBeLessThan(0.005);
});

test.each([
  ["a floor that rises to the surface and stays there", { depth: [[0, 100], [2000, 0]] }, {}],
  ["a frequency under every cut-off", {}, { frequency: 3 }],
  ["a source deep in the seabed", {}, { source: { depth: 250 } }],
  ["a step in the floor", { depth: [[0, 100], [1000, 100], [1000, 80]] }, {}],
  ["a receiver on the axis", {}, { receivers: { ranges: [0, 500, 900, 1500], depths: [46] } }],
])("%s gives a finite field", (_, sea, options) => {
  const field = solve(sea, { tolerance: 0.1, ...options });
  expect(transmissionLoss(field).data.every(Number.isFinite)).toBe(true);
  expect(field.report.estimatedError).toBeLessThan(0.1);
});

test.each([
  [{ soundSpeed: [[0, 50, 100], [1500, 1495, 1490]] }, /soundSpeed.*two long rows/],
  [{ soundSpeed: [[0, 100], [1500, 1490]] }, /two long rows/],
  [{ depth: [[0, 100], [2000, 90], [1000, 80]] }, /ocean.depth\[2\]/],
  [{ depth: -100 }, /ocean.depth: found -100/],
  [{ soundSpeed: NaN }, /soundSpeed: found NaN/],
  [{ soundSpeed: (z) => (z > 50 ? NaN : 1500) }, /soundSpeed at depth .* found NaN/],
  [{ seabed: { ...sand, density: 1.5 } }, /density.*g\/cm³/],
  [{ soundSpeed: 1.5 }, /km\/s/],
  [{ seabed: { ...sand, atenuation: 1 } }, /Did you mean "attenuation"/],
])("the sea %j is refused", (sea, message) => expectRefusal(() => solve(sea), message));

test("a problem past the limits is refused, unless they are raised", () => {
  expect(() => solve({}, { frequency: 5e9 })).toThrow(LimitError);
  expect(() => solve({}, { receivers: { ranges: [1e13], depths: [46] } })).toThrow(LimitError);
  expect(() => solve({}, { receivers: { ranges: { from: 1, to: 1e6, step: 1 }, depths: { from: 0, to: 100, step: 0.1 } } })).toThrow(/limits.outputs/);
  expect(() => solve({}, { limits: { points: 10 } })).toThrow(/limits.points/);
  expect(solve({}, { limits: { points: Infinity } }).report.size.points).toBeGreaterThan(10);
});
