import type { Params, Sample } from "@hazely/core";
import {
  type Estimate,
  fromWorking,
  type Guide,
  guideOf,
  type Jet,
  likelihoodOf,
  type Matrix,
  type Model,
  toWorking,
} from "@hazely/core/plugin";
import { pointMassOf } from "./point-mass.js";

/** A step whose square is below this, on the working scale, leaves an error of about that size. */
const TOLERANCE = 1e-8;

/** From a step this short on, fuzzy rows enter as they are. */
const NEAR = 1e-3;

type Hessian = Pick<Jet, "uu" | "uv" | "vv">;

function covarianceOf({ uu, uv, vv }: Hessian): Matrix | undefined {
  const scale = 1 / (uu * vv - uv * uv);
  const rows = [
    [-vv * scale, uv * scale],
    [uv * scale, -uu * scale],
  ];
  return scale > 0 ? rows : undefined;
}

/** Where only some units have failed, those failures are the early ones, and lie closer together. */
function guideToAll(sample: Sample): Guide {
  const { typical, early, spread, earliest, failed = 1 } = guideOf(sample);
  return {
    typical: typical * failed ** (-1.4 * spread),
    early,
    spread: spread * (2 - failed),
    earliest,
  };
}

/**
 * Newton-Raphson for the usual case: two free parameters, exact derivatives and a sharp peak. It is
 * several times quicker than the general search, to which it leaves every doubt by returning undefined.
 */
export function direct({
  distribution,
  free,
  start: given,
}: Model): ((sample: Sample, start?: Params) => Estimate | undefined) | undefined {
  const { derivatives, location, end, starts, parameters } = distribution;
  const [first, second] = free;
  const ranges = free.map((name) => parameters[name]);
  // Steps and standard errors are judged against 1, so working values must be free of the unit of time.
  const unitless = ranges.every(({ lower, closed, unit }) =>
    lower === 0 ? !closed : unit === "log-time",
  );
  if (!derivatives || !second || !unitless || given || location || end || starts) return undefined;

  return (sample, start = distribution.start(guideToAll(sample))) => {
    const jet = !pointMassOf(sample) && likelihoodOf(sample, distribution).jet;
    let x = toWorking(ranges[0], start[first]);
    let y = toWorking(ranges[1], start[second]);
    let dx = 0;
    let dy = 0;
    let best = -Infinity;
    let rough = sample.has("fuzzy");
    for (let tries = 0; jet && tries < 30; tries++) {
      const { value, u, v, uu, uv, vv } = jet(x + dx, y + dy, rough);
      if (!(value > best && Number.isFinite(value + u + v + uu + uv + vv))) {
        if (tries === 0) break;
        dx /= 3;
        dy /= 3;
        continue;
      }
      best = value;
      x += dx;
      y += dy;
      const a = Math.abs(uu);
      const c = Math.abs(vv);
      const concave = uu < 0 && uu * vv > uv * uv;
      // Away from the peak's cap, each parameter steps by itself.
      const b = concave ? uv : 0;
      const determinant = a * c - b * b;
      dx = (c * u + b * v) / determinant;
      dy = (b * u + a * v) / determinant;
      const variance = Math.max(a, c) / determinant;
      const square = (dx * u + dy * v) * variance;
      if (rough && square < NEAR) {
        rough = false;
        best = -Infinity;
      } else if (concave && square < TOLERANCE) {
        if (variance > 1) break;
        const peak = [x + dx, y + dy] as const;
        const params = { ...start };
        params[first] = fromWorking(ranges[0], peak[0]);
        params[second] = fromWorking(ranges[1], peak[1]);
        // So short a step leaves the first five digits of the Hessian as they are.
        let known: Hessian | undefined = square < TOLERANCE / 100 ? { uu, uv, vv } : undefined;
        const covariance = (): Matrix | undefined => {
          known ??= jet(...peak);
          return covarianceOf(known);
        };
        return { ok: true, params, covariance };
      }
      const excess = Math.max(1, Math.abs(dx), Math.abs(dy));
      dx /= excess;
      dy /= excess;
    }
    return undefined;
  };
}
