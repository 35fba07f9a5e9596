import { z } from 'zod';
import { flag, quantity } from './fields.ts';

export const DEFAULT_EVENTS = 100_000;
export const DEFAULT_SEED = 1;
export const DEFAULT_TARGET = 0.01;

/** How a Monte Carlo run over the populations is made. */
export const statisticsSchema = z.strictObject({
  events: quantity('Events', '', [1, 1_000_000_000], {
    whole: true,
    fallback: String(DEFAULT_EVENTS),
  }).optional(),
  seed: quantity('Seed', '', [0, Number.MAX_SAFE_INTEGER], {
    whole: true,
    fallback: String(DEFAULT_SEED),
    hint: 'The same seed gives the same result.',
  }).optional(),
  targetProbability: quantity('Target probability', 'ratio', [0, 1], {
    fallback: `${100 * DEFAULT_TARGET} %`,
    hint: 'The risk of failure that the derived limit allows: 0.01 or 1 %.',
  }).optional(),
  precision: quantity('Stop at precision', 'ratio', [0.000_001, 0.5], {
    fallback: 'run all events',
    hint: 'Stops once every 95 % interval is within ± this.',
  }).optional(),
  curveEvents: quantity('Events for each curve point', '', [0, 100_000_000], {
    whole: true,
    fallback: 'automatic',
    hint: 'For density and exclusion distance. 0 leaves them out.',
  }).optional(),
  wantedFadingDb: quantity('Slow fading', 'dB', [0, 30], {
    fallback: '0',
    hint: 'Log-normal standard deviation about the wanted level.',
  }).optional(),
  rayleighFading: flag('Rayleigh fading', {
    hint: 'The wanted level is then the mean power.',
  }).optional(),
});

export type StatisticsSettings = z.infer<typeof statisticsSchema>;
