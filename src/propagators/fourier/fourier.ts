import { evenlySpaced } from "../../core/axis.js";
import { finite, flag, integer, nonNegative, oneOf, positive, record } from "../../core/checks.js";
import type { ComplexArray } from "../../core/complex.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { DECIBELS_PER_NEPER, wavenumberAt } from "../../core/medium.js";
import type { Method, Problem } from "../../core/method.js";
import { fft, type FftOptions } from "../../fft/fft.js";
import { fftKernel } from "../../fft/mixed-radix.js";
import { readTrack, type Track } from "../../profiles/track.js";
import { withCorrections } from "./corrections.js";
import { mirrorOf, type Needs } from "./layout.js";
import { lineMethod, type Setting } from "./line-method.js";
import { byLength, type Scheme } from "./line-stepper.js";
import type { DensityTreatment, Mixing, SampledMedium } from "./medium.js";
import { fieldFilter, type Response } from "./mirror.js";
import { OPERATOR_PAIRS, type OperatorPair } from "./operators.js";
import { type Displacement, exactSurfaceScheme, withSurfacePotential } from "./rough-surface.js";
import { absorberRates, filteredStep, phaseRates, splitScheme } from "./screens.js";

/** A sea surface that is not flat. */
export interface RoughSurface {
  /** Its depth along the path, m: positive in a trough. It must be smooth, as that of `roughness()` is. */
  readonly displacement: Track;
  /** With this length (m), the surface is a potential of that width at z = 0: faster, but only for a displacement much smaller. */
  readonly smoothing?: number;
}

/** Losses that keep waves from wrapping round the periodic grid. They are per metre of range, so they do not depend on the step. */
export interface Filters {
  /** Thickness of the absorber beyond the grid's extent, m. */
  readonly thickness?: number;
  /** The loss at its far side, dB/m. */
  readonly depth?: number;
  /** The loss at the largest vertical wavenumber, dB/m. It rises from 0 over the outer quarter. */
  readonly wavenumber?: number;
}

/** The settings of {@link splitStepFourier}. */
export interface SplitStepFourierOptions extends FftOptions {
  /** By default `"wide-angle"` (Thomson and Chapman 1983). */
  readonly operator?: OperatorPair;
  /** The order of the splitting in the range step: 1, or by default 2. */
  readonly order?: 1 | 2;
  /** By default `"smooth"`. */
  readonly density?: DensityTreatment;
  /** By default `"tanh"`. */
  readonly mixing?: Mixing;
  /** The length over which density is mixed, m; by default 0.5/k₀ for `"tanh"` and 2/k₀ for `"spline"`. It does not shrink with the grid. */
  readonly densityLength?: number;
  /** The same for the sound speed, m. By default a jump is averaged over one cell. */
  readonly speedLength?: number;
  /** Whether to correct the wide-angle operator for its cross term; by default false. */
  readonly crossTerm?: boolean;
  /** By default the surface is flat. */
  readonly surface?: RoughSurface;
  /** Each is chosen from the tolerance unless given. */
  readonly filters?: Filters;
}

const KEYS = ["operator", "order", "density", "mixing", "densityLength", "speedLength", "crossTerm", "surface", "filters", "kernel", "backend"];

/** Checked options. */
interface Choices {
  readonly pair: OperatorPair;
  readonly order: number;
  readonly crossTerm: boolean;
  readonly smoothing: Needs["smoothing"];
  readonly surface?: { readonly displacement: Displacement; readonly width?: number };
  /** Losses are in nepers per metre. */
  readonly filters: Filters;
  readonly transform: FftOptions;
}

function readChoices(options: SplitStepFourierOptions): Choices {
  const { operator = "wide-angle", order = 2, density = "smooth", mixing = "tanh", crossTerm = false, surface, filters = {}, kernel, backend } = record("method", options, KEYS);
  const length = (field: string, value?: number): number | undefined => (value === undefined ? value : positive(`method.${field}`, value, "m"));
  const loss = (field: string, value?: number): number | undefined => (value === undefined ? value : nonNegative(`method.${field}`, value, "dB/m") / DECIBELS_PER_NEPER);
  record("method.filters", filters, ["thickness", "depth", "wavenumber"]);
  if (surface !== undefined) record("method.surface", surface, ["displacement", "smoothing"]);
  fft(1, { kernel, backend });
  if (flag("method.crossTerm", crossTerm) && operator !== "wide-angle") throw new InputError("method.operator", `"${operator}"`, '"wide-angle", whose cross term is the one corrected');
  if (surface && surface.smoothing === undefined && (crossTerm || density === "hybrid" || order === 1)) {
    throw new InputError("method.surface", "the exact surface with the hybrid step, the cross term or first order", "one or the other");
  }
  return {
    pair: oneOf("method.operator", operator, OPERATOR_PAIRS),
    order: integer("method.order", order, 1, 2),
    crossTerm,
    smoothing: {
      density: oneOf("method.density", density, ["smooth", "tappert", "hybrid", "ignore"]),
      mixing: oneOf("method.mixing", mixing, ["tanh", "spline"]),
      densityLength: length("densityLength", options.densityLength),
      speedLength: length("speedLength", options.speedLength),
    },
    surface: surface && {
      displacement: readTrack("method.surface.displacement", surface.displacement, { name: "displacement", check: (field, value) => finite(field, value, "m") }).at,
      width: length("surface.smoothing", surface.smoothing),
    },
    filters: { thickness: length("filters.thickness", filters.thickness), depth: loss("filters.depth", filters.depth), wavenumber: loss("filters.wavenumber", filters.wavenumber) },
    transform: { kernel, backend },
  };
}

function needsOf({ guide, source }: Problem, { pair, smoothing, filters, surface }: Choices): Needs {
  const wavelength = (2 * Math.PI) / wavenumberAt(guide.column(0), source).re;
  // A rough surface scatters to angles that rays know nothing of.
  const spacing = Math.min(wavelength / 4, (surface?.width ?? Infinity) / 1.5);
  return { pair, smoothing, absorber: filters.thickness, longest: surface && { spacing, step: 4 * spacing } };
}

function schemeOf(setting: Setting, { pair, order, crossTerm, surface, filters, transform }: Choices): Scheme {
  const { layout } = setting;
  const absorber = absorberRates(layout, filters.depth);
  const ratesOf = (medium: SampledMedium): ComplexArray => phaseRates(pair, layout.referenceWavenumber, medium, absorber);
  const response = (length: number): Response => filteredStep(pair, layout, length, filters.wavenumber);
  if (surface && layout.near !== -1) throw new InputError("method.surface", "a rough end that is not free", "a pressure-release surface");
  if (surface && surface.width === undefined) {
    if (layout.far !== "open") throw new InputError("method.surface", "the exact surface over a perfect reflector", "a seabed that ends in a half-space");
    return exactSurfaceScheme(layout, surface.displacement, ratesOf, response, transform);
  }
  const mirror = mirrorOf(layout);
  const free = byLength((length) => fieldFilter(mirror, layout.spacing, response(length), transform));
  let scheme = splitScheme(ratesOf, (field, from, to) => free(to - from)(field), order);
  if (surface?.width) scheme = withSurfacePotential(scheme, layout, surface.displacement, surface.width);
  return crossTerm || layout.smoothing.density === "hybrid" ? withCorrections(scheme, setting, crossTerm) : scheme;
}

/**
 * The split-step Fourier propagator (Hardin and Tappert 1973), with the options of Smith and Tappert (1993) and Owens (2014).
 *
 * @example
 * ```ts
 * pressureField(sea, { ...options, method: splitStepFourier({ operator: "standard" }) });
 * ```
 */
export function splitStepFourier(options: SplitStepFourierOptions = {}): Method {
  const choices = readChoices(options);
  return lineMethod({
    name: "fourier",
    kernel: choices.transform.backend ? "plain" : fftKernel(choices.transform.kernel),
    needs: (problem) => needsOf(problem, choices),
    scheme: (setting) => schemeOf(setting, choices),
    warnings({ densityContrast, survey }) {
      const warnings: Warning[] = [];
      const { surface, smoothing } = choices;
      if (smoothing.density === "hybrid" && densityContrast > 1) {
        const message = `The hybrid step can grow at this density contrast of ${brief(densityContrast, 3)}, on fine grids too. The method "pade" cannot.`;
        warnings.push({ code: "hybrid-may-grow", message });
      }
      const share = surface?.width ? Math.max(...evenlySpaced(0, survey.range, 1025).map((range) => Math.abs(surface.displacement(range)))) / surface.width : 0;
      const message = `The surface moves by ${brief(share, 2)} times its smoothing length, so its effect errs by some ${brief(80 * share, 2)} %. Without smoothing it is exact.`;
      return share > 0.2 ? [...warnings, { code: "surface-too-rough", message }] : warnings;
    },
  });
}
