import type { Times } from "@hazely/core/plugin";
import { exp, log1mexp } from "@hazely/numerics";

// With x = scale/t: H₀ = −ln(1 − e^(−x)), and its slope in ln(rate) is w = x/(e^x − 1).

/** Sums over units of x, H₀, and the first two derivatives of H₀ in ln(rate). */
export interface Totals {
  x: number;
  hazard: number;
  slope: number;
  curvature: number;
}

/** Every total but `x` is multiplied by e^shift, so that it survives where e^(−x) underflows. */
export function carefulTotals({ time, count }: Times, scale: number, shift: number): Totals {
  const totals = { x: 0, hazard: 0, slope: 0, curvature: 0 };
  for (let i = 0; i < time.length; i++) {
    if (time[i] === 0) continue;
    const x = scale / time[i];
    const lifted = Math.exp(shift - x);
    const w = (x * lifted) / -Math.expm1(-x);
    totals.x += count[i] * x;
    totals.hazard += count[i] * (x > 40 ? lifted : -log1mexp(x) * Math.exp(shift));
    totals.slope += count[i] * w;
    totals.curvature += count[i] * w * (x + w * Math.exp(-shift) - 1);
  }
  return totals;
}

// w = 1 − x/2 + B1·x² + B2·x⁴ + …, where Bk is the Bernoulli number 2k over (2k)!.
const B1 = 1 / 12;
const B2 = -1 / 720;
const B3 = 1 / 30_240;
const B4 = -1 / 1_209_600;
const B5 = 1 / 47_900_160;
const B6 = -691 / 1_307_674_368_000;
const B7 = 1 / 74_724_249_600;

/**
 * The same sums with few exponentials and one logarithm. Units with x below 1 enter through power
 * sums of x, good to 3e-13, and the arguments of the logarithms are multiplied. The error in ΣH₀ is
 * absolute, so this will not do when that sum is tiny.
 */
export function quickTotals({ time, count }: Times, scale: number): Totals {
  let sumX = 0;
  let hazard = 0;
  let slope = 0;
  let curvature = 0;
  let product = 1;
  let i = 0;
  for (; i < time.length && time[i] < scale; i++) {
    const x = scale / time[i];
    const units = count[i];
    const q = exp(-x);
    const p = 1 - q;
    const w = (x * q) / p;
    sumX += units * x;
    slope += units * w;
    curvature += units * w * (x + w - 1);
    if (units === 1 && product > 1e-290) product *= p;
    else hazard -= units * Math.log(p);
  }

  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s4 = 0;
  let s6 = 0;
  let s8 = 0;
  let s10 = 0;
  let s12 = 0;
  let s14 = 0;
  for (; i < time.length; i++) {
    const x = scale / time[i];
    const units = count[i];
    const x2 = x * x;
    const x4 = x2 * x2;
    const p2 = units * x2;
    const p4 = p2 * x2;
    const p6 = p2 * x4;
    const p8 = p4 * x4;
    const p10 = p6 * x4;
    s0 += units;
    s1 += units * x;
    s2 += p2;
    s4 += p4;
    s6 += p6;
    s8 += p8;
    s10 += p10;
    s12 += p8 * x4;
    s14 += p10 * x4;
    if (units === 1 && product * x > 1e-290) product *= x;
    else {
      hazard -= Math.log(product) + units * Math.log(x);
      product = 1;
    }
  }
  s2 *= B1;
  s4 *= B2;
  s6 *= B3;
  s8 *= B4;
  s10 *= B5;
  s12 *= B6;
  s14 *= B7;
  const integrated = s2 / 2 + s4 / 4 + s6 / 6 + s8 / 8 + s10 / 10 + s12 / 12 + s14 / 14;
  const differentiated = 2 * s2 + 4 * s4 + 6 * s6 + 8 * s8 + 10 * s10 + 12 * s12 + 14 * s14;
  return {
    x: sumX + s1,
    hazard: hazard - Math.log(product) + s1 / 2 - integrated,
    slope: slope + s0 - s1 / 2 + (s2 + s4 + s6 + s8 + s10 + s12 + s14),
    curvature: curvature + s1 / 2 - differentiated,
  };
}
