import { broadbandCases } from "./broadband/cases.js";
import type { Case } from "./case.js";
import { boundaryCases } from "./boundaries/cases.js";
import { crankNicolsonCases } from "./crank-nicolson/cases.js";
import { elasticCases } from "./elastic/cases.js";
import { modeCases } from "./modes/cases.js";
import { oceanCases } from "./ocean/cases.js";
import { wavenumberCases } from "./wavenumber/cases.js";

/** Every benchmark case. Nothing is solved until one is measured. */
export function catalogue(): Case[] {
  return [
    ...oceanCases(),
    ...crankNicolsonCases(),
    ...boundaryCases(),
    ...elasticCases(),
    ...modeCases(),
    ...broadbandCases(),
    ...wavenumberCases(),
  ];
}
