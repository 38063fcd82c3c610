/**
 * Results as text and bytes. Nothing here touches the file system.
 * @module wavemarch/formats
 */
export { csvChunks, writeCsv } from "./csv.js";
export { type Dataset, fieldDataset, type Variable } from "./dataset.js";
export type { TextInput } from "./text.js";
export { readWav, writeWav } from "./wav.js";
