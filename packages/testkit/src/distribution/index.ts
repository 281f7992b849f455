import type { Distribution } from "@hazely/core";
import type { Law } from "../law.js";
import { capabilityLaws } from "./capabilities.js";
import { declarationLaws } from "./declarations.js";
import { derivativesLaw } from "./derivatives.js";
import { distributionLaws } from "./laws.js";
import { multiplierLaws } from "./multiplier.js";

/** Every law for a family, whether it is written by hand or built by a combinator. */
export const familyLaws: readonly Law<Distribution>[] = [
  ...distributionLaws,
  ...declarationLaws,
  derivativesLaw,
  ...multiplierLaws,
  ...capabilityLaws,
];
