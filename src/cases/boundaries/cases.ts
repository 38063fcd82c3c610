import type { Case } from "../case.js";
import { hierarchyCases } from "./hierarchy.js";
import { kernelCases } from "./kernels.js";
import { matchedLayerCases } from "./matched-layer.js";
import { nonLocalCases } from "./non-local.js";

export const boundaryCases = (): Case[] => [...nonLocalCases(), ...kernelCases(), ...hierarchyCases(), ...matchedLayerCases()];
