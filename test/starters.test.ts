import { expect, test } from "vitest";
import { pressureField } from "wavemarch";
import { impedance, pressureRelease, rigid } from "wavemarch/boundaries";
import { complexSourceStarter, gaussianStarter, greeneStarter, salomonsStarter, wideAngleStarter } from "wavemarch/starters";
import { distance, distanceFrom, openWater, wave } from "./support/index.js";

const k = (2 * Math.PI * 50) / 1500;
const starters = [gaussianStarter(), greeneStarter(), salomonsStarter(), wideAngleStarter()];
const ends = [["free", pressureRelease(), -1], ["rigid", rigid(), 1], ["nearly rigid", impedance(1e6), 1]];

// The source is so shallow that the starter and its image overlap.
test.each(starters)("the $name starter gives the amplitude and the phase of a point source and its image", (starter) => {
  for (const [name, near, image] of ends) {
    const field = pressureField(openWater, { frequency: 50, source: { depth: 3 }, receivers: { ranges: [1000, 1500], depths: [40, 90] }, starter, boundary: { near } });
    const exact = (range, z) => {
      const [direct, mirrored] = [z - 3, z + 3].map((rise) => wave(k, Math.hypot(range, rise)));
      return { re: direct.re + image * mirrored.re, im: direct.im + image * mirrored.im };
    };
    expect(distanceFrom(exact, field), name).toBeLessThan(0.03);
  }
});

test("the wide-angle starter is a point source at 45° too", () => {
  const field = pressureField(openWater, { frequency: 50, source: { depth: 3 }, receivers: { ranges: 600, depths: 600 }, starter: wideAngleStarter(), boundary: { near: rigid() } });
  const [direct, mirrored] = [597, 603].map((rise) => wave(k, Math.hypot(600, rise)));
  expect(distanceFrom(() => ({ re: direct.re + mirrored.re, im: direct.im + mirrored.im }), field)).toBeLessThan(0.03);
});

test("a beam whose waist lies behind the start is that beam further on", () => {
  const [behind, range] = [300, 400];
  const run = (starter, ranges) => pressureField(openWater, { frequency: 50, source: { depth: 600 }, receivers: { ranges, depths: [600, 660, 720] }, starter, tolerance: 0.02 });
  const [moved, plain] = [run(complexSourceStarter({ waist: 60, behind }), range), run(complexSourceStarter({ waist: 60 }), range + behind)];
  // 300 m is ten wavelengths, so only the cylindrical spreading differs.
  const spread = ({ data }) => ({ data: data.map((each) => each * Math.sqrt((range + behind) / range)) });
  expect(distance(moved, { re: spread(plain.re), im: spread(plain.im) })).toBeLessThan(0.01);
});
