import { z } from 'zod';
import { DETECTORS_RISING } from '#shared/study/detectors.ts';

const bandsMHz = z.array(z.tuple([z.number(), z.number()]));

/** One row of a rule's table. `from` and `to` include their edge, `above` and `below` leave it out. */
const rowSchema = z.strictObject({
  fromMHz: z.number().optional(),
  aboveMHz: z.number().optional(),
  toMHz: z.number().optional(),
  belowMHz: z.number().optional(),
  /** A pair gives the two ends: linear against frequency in µV/m, and against its logarithm in dB. */
  level: z.union([z.number(), z.tuple([z.number(), z.number()])]),
  unit: z.enum(['µV/m', 'µA/m', 'dBµV/m', 'dBm e.r.p.', 'mW e.r.p.']),
  /** The level is divided by the frequency in kHz. */
  overKHz: z.boolean().optional(),
  atMost: z.number().optional(),
  distanceM: z.number(),
  /** A second tabulated level, which is not the first one extrapolated. */
  levelAt3M: z.number().optional(),
  detector: z.enum(DETECTORS_RISING),
  /** A peak limit this far above the level applies as well. */
  peakAboveDb: z.number().optional(),
  /** For a fundamental in this row: the average limit of its harmonics, at the same distance. */
  harmonicUvPerM: z.number().optional(),
});

/** The bands in which a rule lets a fundamental exceed its general limits. */
const carrierSchema = z.strictObject({
  rows: z.array(rowSchema),
  /** The limit holds only in a window round the carrier, in kHz or as §15.231(c) sets it, and not across the band. */
  window: z.union([z.number(), z.literal('periodic')]).optional(),
  /** Spurious emissions may reach the fundamental's limit less this. */
  spuriousBelowLimitDb: z.number().optional(),
  quasiPeakAlternative: z.boolean().optional(),
  /** Emissions outside the band, or this close to it, may reach the measured carrier less `belowCarrierDb`. */
  relative: z.strictObject({ belowCarrierDb: z.number(), withinKHz: z.number().optional() }).optional(),
});

export const ruleDataSchema = z.strictObject({
  id: z.string(),
  name: z.string(),
  clause: z.string(),
  edition: z.string(),
  verification: z.enum(['primary', 'secondary', 'unverified', 'user']),
  verificationNote: z.string(),
  /** The general limits: the rule's own rows, or those of the rule that `general` names. */
  rows: z.array(rowSchema).optional(),
  general: z.string().optional(),
  carrier: carrierSchema.optional(),
  /** `fcc`: 40 dB/decade below 30 MHz and 20 above. `none`: the rule provides for no other distance. */
  extrapolation: z.enum(['fcc', 'inverse-distance', 'none']),
  pulseAveraging: z.boolean().optional(),
  lowFrequencyCorrection: z.enum(['japan', 'korea']).optional(),
  /** §15.205 applies, except in `exemptBandsMHz`. */
  restrictedBands: z.boolean().optional(),
  exemptBandsMHz: bandsMHz.optional(),
  televisionBandsMHz: bandsMHz.optional(),
  fundamentalCaution: z.string().optional(),
  weakerThanFundamental: z.boolean().optional(),
  /** The rule says nothing of what a transmitter may send on purpose. */
  unwantedOnly: z.boolean().optional(),
  excludes: z.enum(['transmission', 'transmission-and-harmonics']).optional(),
  /** What sets the range to be scanned. `rows` is the extent of the general limits. */
  scan: z.enum(['fcc-transmitter', 'fcc-digital', 'cispr32', 'rows']).optional(),
  /** What the rule also demands, and field strengths cannot show. */
  conditions: z.array(z.string()),
});

export type Row = z.infer<typeof rowSchema>;

export interface Rule extends Omit<z.infer<typeof ruleDataSchema>, 'general'> {
  rows: Row[];
  /** The clause that `rows` come from. */
  generalClause: string;
}
