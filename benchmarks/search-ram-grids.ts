// Finds RAM's cheapest grid for a median error of 0.1 dB on each sea, and writes ram-grids.json. It takes some minutes.
// The trials run RAM's scheme through `runAsRam`, in order of points × terms × steps; ram.bench.ts checks the winner on RAM itself.
import { writeFileSync } from "node:fs";
import { transmissionLoss } from "wavemarch";
import { readRamDeck, runAsRam } from "wavemarch/ram";
import { caseOf, deckOf, errorOf, floorOf, type Race, type RamGrid, SPACINGS } from "./ram-decks.js";

function* candidates(race: Race): Generator<RamGrid> {
  const [floor, wavelength] = [floorOf(race), 1500 / caseOf(race).scenario.frequency];
  // Wavelengths under the floor. Bucker's lossless seabed is so like the water that sound enters it at a grazing angle, and needs a thick absorber.
  const belows = race === "bucker" ? [85, 100, 120, 140, 200] : [4, 7, 10, 14, 20, 30, 45, 70].filter((each) => each * wavelength > 13);
  for (const parts of [1, 2, 3, 5]) {
    for (let terms = 2; terms <= 10; terms++) {
      for (let points = 10 / 1.25 ** 4; points < 300; points *= 1.25) {
        // RAM errs least with the floor midway between two nodes.
        const verticalStep = floor / (Math.round((floor * points) / wavelength) + 0.5);
        for (const below of belows) {
          for (const referenceSpeed of [1500, 1550]) yield { rangeStep: SPACINGS[race] / parts, verticalStep, terms, extent: floor + below * wavelength, referenceSpeed };
        }
      }
    }
  }
}

const workOf = ({ rangeStep, verticalStep, terms, extent }: RamGrid): number => (extent * terms) / (verticalStep * rangeStep);

function isAccurate(race: Race, grid: RamGrid): boolean {
  const loss = transmissionLoss(runAsRam(readRamDeck(deckOf(race, grid))).line).data;
  return errorOf(race, (range) => loss[Math.round(range / grid.rangeStep) - 1]) <= 0.1;
}

const cheapest = (Object.keys(SPACINGS) as Race[]).map((race) => {
  const grid = [...candidates(race)].sort((a, b) => workOf(a) - workOf(b)).find((each) => isAccurate(race, each));
  console.log(race, grid);
  return [race, grid];
});
writeFileSync("benchmarks/ram-grids.json", `${JSON.stringify(Object.fromEntries(cheapest), null, 2)}\n`);
