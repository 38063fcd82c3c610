/**
 * The front door: describe a medium, ask for a field, and read how far to trust it.
 * @module wavemarch
 */
export type { AirOptions } from "./atmosphere/air.js";
export { type AirSample, type Atmosphere, atmosphere, type AtmosphereOptions } from "./atmosphere/atmosphere.js";
export type { Ground, GroundSections, ImpedanceGround, PorousGround } from "./atmosphere/ground.js";
export type { Turbulence } from "./atmosphere/turbulence.js";
export type { Wind } from "./atmosphere/wind.js";
export type { Axis, EvenAxis } from "./core/axis.js";
export type { Complex, ComplexArray } from "./core/complex.js";
export { InputError, LimitError, NumericalError, type Warning, WavemarchError } from "./core/errors.js";
export { defaultLimits, type Limits } from "./core/limits.js";
export type { Matrix } from "./core/matrix.js";
export type { Column, End, Environment, Flow, ImpedanceEnd, Layer, Material, Profile, Screens, Sounding, Vertical, Waveguide } from "./core/medium.js";
export type { Grid, Method, Problem, Progress, Report, Solution, SolutionStream } from "./core/method.js";
export type { Boundaries, Boundary, Closure, Edge, FieldStart, Launch, OuterCell, PointSource, PointStart, Starter } from "./core/parts.js";
export type { JointReport } from "./core/reports.js";
export { type Ensemble, ensembleMean, type EnsembleOptions } from "./field/ensemble.js";
export { particleVelocity, type VelocityField } from "./field/velocity.js";
export type { FieldOptions, Monitoring } from "./field/options.js";
export { type FieldColumn, type FieldStream, pressureField, streamField } from "./field/pressure-field.js";
export { type Field, type PressureField, transmissionLoss } from "./field/result.js";
export { type Mode, type NormalModeOptions, type NormalModes, normalModes } from "./modes/normal-modes.js";
export { type Ice, underIce } from "./ocean/ice.js";
export { type Ocean, ocean, type OceanOptions } from "./ocean/ocean.js";
export type { IdealEnd, Seabed, SeabedLayer, SeabedProfile } from "./ocean/seabed.js";
export type { Attenuation, Between, InterpolatedRows, LossWithUnit, ProfileInput, Property, Sections } from "./profiles/quantity.js";
export type { Track } from "./profiles/track.js";
