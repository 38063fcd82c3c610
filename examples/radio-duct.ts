// Path loss at 10 GHz over the sea, with and without an evaporation duct, out to well beyond the horizon.
import { evaporationDuct, radioField, standardRefractivity } from "wavemarch/radio";

const receivers = { ranges: { from: 10e3, to: 50e3, step: 10e3 }, heights: [10] };
const [standard, ducted] = [standardRefractivity(), evaporationDuct({ height: 15 })].map((modifiedRefractivity) =>
  radioField({ frequency: 10e9, antenna: { height: 15, beamwidth: 2 }, modifiedRefractivity, receivers }),
);

console.log("range, km   standard, dB   duct, dB");
standard.ranges.forEach((range, i) => {
  console.log(String(range / 1000).padStart(9), standard.pathLoss.get(i, 0).toFixed(1).padStart(14), ducted.pathLoss.get(i, 0).toFixed(1).padStart(10));
});
