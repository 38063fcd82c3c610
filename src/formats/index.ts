/**
 * Tables and sound in, and results out, as text and bytes. Nothing here touches the file system.
 * @module wavemarch/formats
 */
export type { ByteSource } from "./bytes.js";
export { csvChunks, writeCsv } from "./csv.js";
export { type Dataset, fieldDataset, type Variable } from "./dataset.js";
export type { TextInput } from "./text.js";
export { readWav, writeWav } from "./wav.js";
export { writeNpy } from "./npy.js";
export { type CastOptions, readCast } from "./tables/cast.js";
export type { TableOptions } from "./tables/columns.js";
export type { ColumnName } from "./tables/quantities.js";
export type { TableReading } from "./tables/rows.js";
export { readDepthTrack, readRefractivity, readTerrain } from "./tables/tracks.js";
export { readSegy, type SegyFile, type SegyOptions, type SegySectionOptions, type SegyShotOptions } from "./segy/read.js";
export { segyChunks, type SegyWriteOptions, writeSegy } from "./segy/write.js";
export { loadNetcdf4 } from "./bathymetry/netcdf4.js";
export { readBathymetry } from "./bathymetry/read.js";
export type { BathymetryOptions, GridWindow } from "./bathymetry/window.js";
