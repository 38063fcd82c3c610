/**
 * The two-way wave equation over x and depth, marched in time: traces, snapshots and shot records.
 * @module wavemarch/time-domain
 */
export { type Earth, earth, type EarthBody, type EarthLayer, type EarthOptions, type EarthSpeed } from "../seismic/earth.js";
export type { Position, Section, Shot } from "../seismic/records.js";
export type { Forcing, LineSource } from "./drive.js";
export type { Side } from "./mesh.js";
export type { MarchInTime, Sides, TimeGrid, TimeReport } from "./plan.js";
export { amplification, type GridWave, type StencilOrder, type TimeScheme } from "./schemes.js";
export { type ShotLine, type ShotRecordOptions, type ShotRecords, shotRecords } from "./shots.js";
export { type Stability, stability } from "./stability.js";
export { type InitialField, type Snapshot, type Spread, type WaveField, waveField, type WaveFieldOptions } from "./wave-field.js";
