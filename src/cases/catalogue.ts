import { broadbandCases } from "./broadband/cases.js";
import type { Case } from "./case.js";
import { boundaryCases } from "./boundaries/cases.js";
import { crankNicolsonCases } from "./crank-nicolson/cases.js";
import { elasticCases } from "./elastic/cases.js";
import { infrasoundCases } from "./infrasound/cases.js";
import { imagingCases } from "./imaging/cases.js";
import { modeCases } from "./modes/cases.js";
import { nonlinearCases } from "./nonlinear/cases.js";
import { oceanCases } from "./ocean/cases.js";
import { outdoorCases } from "./outdoor/cases.js";
import { wavenumberCases } from "./wavenumber/cases.js";
import { fourierCases } from "./fourier/cases.js";
import { radioCases } from "./radio/cases.js";
import { spectralPadeCases } from "./spectral-pade/cases.js";
import { timeDomainCases } from "./time-domain/cases.js";
import { threeDCases } from "./three-d/cases.js";
import { waveletCases } from "./wavelet/cases.js";

/** Every benchmark case. Nothing is solved until one is measured. */
export function catalogue(): Case[] {
  return [
    ...oceanCases(),
    ...crankNicolsonCases(),
    ...boundaryCases(),
    ...elasticCases(),
    ...modeCases(),
    ...fourierCases(),
    ...spectralPadeCases(),
    ...waveletCases(),
    ...radioCases(),
    ...timeDomainCases(),
    ...imagingCases(),
    ...broadbandCases(),
    ...wavenumberCases(),
    ...nonlinearCases(),
    ...infrasoundCases(),
    ...outdoorCases(),
    ...threeDCases(),
  ];
}
