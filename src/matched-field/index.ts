/**
 * Locating a source from what an array hears.
 * @module wavemarch/matched-field
 */
export { type AmbiguitySurface, ambiguitySurface, type Observation, type ProcessorOptions } from "./processors.js";
export { type PhoneOffset, type ReplicaOptions, type Replicas, replicas } from "./replicas.js";
