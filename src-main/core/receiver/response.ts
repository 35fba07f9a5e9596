import type { LossPoint, Stage } from '#shared/study/stages.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { linearCurve } from '../numeric/curve.ts';

/** Gain in dB against the frequency at the stage's input. */
export type Response = (frequencyMHz: number) => number;

type FilterResponse = NonNullable<Extract<Stage, { kind: 'filter' }>['response']>;

/** An ideal band-pass has no finite loss at 0 Hz. This keeps the arithmetic finite, far beyond any real filter. */
const DEEPEST_REJECTION_DB = 400;

// A table can hold 100,000 points, and a scan tunes the same stages to thousands of channels.
const tables = new WeakMap<LossPoint[], Response>();

function tableLoss(points: LossPoint[]): Response {
  const curve = tables.get(points) ?? linearCurve(points.map((point) => [point.frequencyMHz, point.lossDb]));
  tables.set(points, curve);
  return curve;
}

/** The low-pass prototype under Ω = (f/f₀ − f₀/f)·f₀/B (Pozar, Microwave Engineering, ch. 8). */
function bandPassLossDb(filter: FilterResponse, frequencyMHz: number): number {
  const { shape, order, centreMHz, bandwidthMHz, rippleDb = 0 } = filter;
  const omega = Math.abs(frequencyMHz - centreMHz ** 2 / frequencyMHz) / bandwidthMHz;
  const chebyshev = omega <= 1 ? Math.cos(order * Math.acos(omega)) : Math.cosh(order * Math.acosh(omega));
  const excess =
    shape === 'butterworth' ? omega ** (2 * order) : (powerFromDb(rippleDb) - 1) * chebyshev ** 2;
  const rejectionDb = Math.min(dbFromPower(1 + excess), filter.ultimateRejectionDb ?? DEEPEST_REJECTION_DB);
  return (filter.insertionLossDb ?? 0) + rejectionDb;
}

/** One stage's small-signal gain; negative for a loss. */
export function stageResponse(stage: Stage): Response {
  const flatDb = 'gainDb' in stage ? stage.gainDb : 'lossDb' in stage ? -(stage.lossDb ?? 0) : 0;
  if ('points' in stage && stage.points) {
    const lossDb = tableLoss(stage.points);
    return (frequencyMHz) => flatDb - lossDb(frequencyMHz);
  }
  if (stage.kind === 'filter' && stage.response) {
    const { response } = stage;
    return (frequencyMHz) => -bandPassLossDb(response, frequencyMHz);
  }
  if (stage.kind === 'cable' && stage.atMHz !== undefined) {
    const { atMHz } = stage;
    return (frequencyMHz) => flatDb * Math.sqrt(frequencyMHz / atMHz);
  }
  return () => flatDb;
}

/** True when the gain is the same at every frequency. */
export function isFlat(stage: Stage): boolean {
  return (
    !('points' in stage && stage.points) &&
    stage.kind !== 'filter' &&
    !(stage.kind === 'cable' && stage.atMHz !== undefined)
  );
}
