/** The result of a Monte Carlo run. It is a schema because it is stored in the project and checked when read. */
import { z } from 'zod';
import { MECHANISMS, type Mechanism } from './assessment.ts';

const mechanism = z.enum(Object.keys(MECHANISMS) as [Mechanism, ...Mechanism[]]);
const optionalNumber = z.number().nullable();
const count = z.int().min(0);

const estimate = z.object({
  failures: count,
  probability: z.number(),
  /** 95 %, Wilson. It starts at 0 when nothing failed, and is then an upper bound. */
  interval: z.tuple([z.number(), z.number()]),
});

const risk = z.object({
  failures: count,
  /** Null when inputs are missing and nothing failed without them. With failures it is then a lower bound. */
  probability: optionalNumber,
  interval: estimate.shape.interval.nullable(),
  /** False when an input is missing; the note names it. */
  assessed: z.boolean(),
  note: z.string(),
});

/** A population's power with the allowed change added, on the channel where the rule leaves the least margin. */
const populationLimit = z.object({
  name: z.string(),
  frequencyMHz: z.number(),
  presentEirpDbm: z.number(),
  eirpDbm: z.number(),
  /** At 3 m in free space, as is the rule's limit. */
  fieldDbuvPerM: z.number(),
  ruleName: z.string(),
  /** Null where the rule allows no such device. */
  ruleLimitDbuvPerM: optionalNumber,
  /** Derived field − the rule's limit: positive when the rule is strict enough. */
  marginDb: optionalNumber,
});

const derivedLimit = z.object({
  /** `any-power`: no change takes the probability over the target. `unreachable`: it is over even with the populations silent. */
  limit: z.enum(['found', 'any-power', 'unreachable', 'not derived']),
  /** Added to every population's power, it gives the target probability. Null unless the limit is `found`. */
  allowedChangeDb: optionalNumber,
  /** 95 %. An end is null where the run sets no bound. */
  allowedChangeIntervalDb: z.tuple([optionalNumber, optionalNumber]).nullable(),
  populations: z.array(populationLimit),
});

const curve = z.array(z.object({ at: z.number(), intermodulation: estimate, total: estimate }));

/** A null margin is that of an event with nothing in the channel, or of one that noise alone breaks. */
const eventSummary = z.object({
  /** Counted from 1. */
  event: count,
  failed: z.boolean(),
  marginDb: optionalNumber,
  governing: mechanism.nullable(),
  intermodulationMarginDb: optionalNumber,
  devicesOn: count,
  nearestM: optionalNumber,
  wantedDbm: z.number(),
});

export const statisticsResultSchema = z.object({
  seed: count,
  /** Fewer than asked for when the run stopped at its precision. */
  events: count,
  stoppedAtPrecision: z.boolean(),
  /** Null when none was given and the events are too few for the default. */
  targetProbability: optionalNumber,
  /** Of the total against the target. "Pass" needs every mechanism assessed and the whole interval under the target. */
  verdict: z.enum(['pass', 'fail', 'inconclusive', 'not assessed']),
  intermodulation: risk.extend(derivedLimit.shape),
  /** Events in which any mechanism fails, or noise alone. */
  total: risk.extend(derivedLimit.shape),
  mechanisms: z.array(risk.extend({ mechanism })),
  /** Events in which the criterion fails with no interference at all. */
  noiseAlone: estimate,
  curves: z.object({
    /** The share of events whose margin lies under `at` dB. */
    margin: curve,
    /** After the first `at` events. */
    convergence: curve,
    /** With `at` dB added to every population's power. */
    power: curve,
    /** With every count and density multiplied by `at`. */
    density: curve,
    /** With no device closer than `at` metres. */
    exclusion: curve,
  }),
  /** Behind each point of the density and exclusion curves. */
  curveEvents: count,
  /** The worst over all mechanisms, then any others that are the worst for intermodulation. */
  worstEvents: z.array(eventSummary),
  warnings: z.array(z.string()),
});

export type Estimate = z.infer<typeof estimate>;
export type Risk = z.infer<typeof risk>;
export type PopulationLimit = z.infer<typeof populationLimit>;
export type DerivedLimit = z.infer<typeof derivedLimit>;
export type RiskCurve = z.infer<typeof curve>;
export type EventSummary = z.infer<typeof eventSummary>;
export type StatisticsResult = z.infer<typeof statisticsResultSchema>;
