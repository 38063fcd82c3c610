// Complex transforms, forward and back, from the caller's arrays to the caller's arrays, against fft.js, ndarray-fft and FFTW_LIB.
import FftJs from "fft.js";
import { fft } from "wavemarch/fft";
import { ndarrayFft } from "wavemarch/ndarray";
import { complexArray, seededRandom } from "wavemarch/numerics";
import { bestInTurns, figure, libraryTime } from "./harness.js";

for (const length of [1024, 4096, 65536]) {
  const data = complexArray(length);
  data.re.set(data.re.map(seededRandom(1)));
  const peer = new FftJs(length);
  const [signal, spectrum] = [new Float64Array(2 * length).map(seededRandom(1)), new Float64Array(2 * length)];
  const rounds = [fft(length), ndarrayFft(length)].map((plan) => (): void => {
    plan.forward(data);
    plan.inverse(data);
  });
  rounds.push(() => {
    peer.transform(spectrum, signal);
    peer.inverseTransform(signal, spectrum);
  });
  const best = bestInTurns(rounds, 12, Math.ceil(2e5 / length));
  figure(`${length} points, forward and back`, 1000 * best[0], "µs");
  figure("  fft.js over ours", best[2] / best[0], "×", { least: 3 });
  const fftw = libraryTime("FFTW_LIB", "fftw", length);
  if (fftw) figure("  ours over FFTW", (1000 * best[0]) / (2 * fftw), "×");
  figure("  ndarray-fft over ours", best[1] / best[0], "×", { least: 6 });
}
