// Section 5.2 of Zhou, Douvenot and Chabory (2020): 100 km over ground in 500 steps on 4096 nodes, by wavelets and by Fourier.
import type { ComplexArray, ImpedanceEnd } from "wavemarch";
import { complexSource, discreteStep, errorLevel, GROUND_THRESHOLDS, hannWindow, K } from "../dist/cases/wavelet/beam.js";
import { divide, multiplyEach } from "../dist/core/complex.js";
import { fieldFilter, lineFilter, mixedMirror } from "../dist/propagators/fourier/mirror.js";
import { waveletStep } from "../dist/propagators/wavelet/matrix.js";
import { fresnelImage } from "../dist/propagators/wavelet/wavelet.js";
import { groundEnd } from "../dist/radio/path.js";
import { reflection } from "../dist/starters/pattern.js";
import { bestTime, figure } from "./harness.js";

const [NODES, STEPS, LENGTH] = [4096, 500, 200];
const ground = groundEnd({ permittivity: 20, conductivity: 0.02 }, "horizontal", (2 * Math.PI) / K) as ImpedanceEnd;
const [window, start] = [hannWindow(NODES), complexSource(NODES, 30)];

function march(step: (field: ComplexArray, range: number) => void): ComplexArray {
  const field = { re: start.re.slice(), im: start.im.slice() };
  for (let index = 1; index <= STEPS; index++) {
    step(field, index * LENGTH);
    multiplyEach(field, window);
  }
  return field;
}

function withLocalImage(points: number, act: (line: ComplexArray) => void): ComplexArray {
  const reflect = fresnelImage(points);
  return march((field, range) => reflect(field, reflection(ground, 30 / Math.hypot(30, range)), act));
}

const wavelet = (): ComplexArray => withLocalImage(NODES + 200, waveletStep(NODES + 200, 1, 3, discreteStep(LENGTH), GROUND_THRESHOLDS));
const fourier = (): ComplexArray => march(fieldFilter(mixedMirror(NODES - 1, 1, divide({ re: 0, im: K }, ground.impedance), 2 * NODES), 1, discreteStep(LENGTH)));
const localFourier = (): ComplexArray => withLocalImage(NODES + 512, lineFilter(NODES + 512, 1, discreteStep(LENGTH)));

const [waveletTime, fourierTime, localTime] = [wavelet, fourier, localFourier].map((run) => bestTime(run));
figure("wavelet march, its matrix included", waveletTime, "ms");
figure("  its error against the Fourier march", errorLevel(wavelet(), fourier()), "dB", { most: -34 });
figure("  its time over that of the Fourier march", waveletTime / fourierTime, "×");
figure("Fourier march with the same local image: its error", errorLevel(localFourier(), fourier()), "dB");
figure("  the wavelet march's time over its time", waveletTime / localTime, "×");
