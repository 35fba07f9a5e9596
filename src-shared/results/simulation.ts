import { z } from 'zod';

/** The level of each of two tones at which the receiver first fails. Null where it never does, or always. */
export interface SimulatedThreshold {
  toneDbm: number | null;
  fieldDbuvPerM: number | null;
}

/** One drive level of the two-tone test. */
export interface SweepPoint {
  /** Of each tone, at the antenna connector. */
  toneDbm: number;
  /** The nearer tone and the product on the channel, at the output. */
  fundamentalDbm: number | null;
  im3Dbm: number | null;
  /** The gain that the wanted signal has beside the tones, AGC included. */
  wantedGainDb: number;
  sirDb: number | null;
  agcDb: number;
  /** The stages that the waveform drives against a rail. */
  saturated: string[];
}

export interface TwoToneSweep {
  threshold: SimulatedThreshold;
  atThreshold: SweepPoint | null;
  gainDb: number;
  /** The intercept that the two tones meet after the filters, with the AGC at rest. */
  iip3Dbm: number | null;
  /** Of one tone on the channel, with the AGC at rest. */
  inputP1dbDbm: number | null;
  tonesMHz: [number, number];
  noiseFloorDbm: number;
  /** The SIR that the receiver's criterion amounts to, with the AGC at rest. */
  neededSirDb: number | null;
  /** Add this to a level at the connector to get its field strength. */
  fieldAt0DbmDbuvPerM: number;
  sweep: SweepPoint[];
  /** The same receiver with its AGC held at rest. Null if it has none. */
  withoutAgc: { threshold: SimulatedThreshold; sweep: SweepPoint[] } | null;
}

export interface SpectralLine {
  /** Of the nearer and the farther tone. */
  multiples: [number, number];
  frequencyMHz: number;
  levelDbm: number;
}

/** The output round the channel, at one drive level. */
export interface ToneSpectrum {
  point: SweepPoint;
  fieldDbuvPerM: number;
  /** The wanted signal's loss of gain to compression. The AGC's attenuation is apart from it. */
  gainLossDb: number;
  lines: SpectralLine[];
  channelMHz: number;
  bandwidthMHz: number;
  wantedDbm: number;
  /** In one channel bandwidth, with the AGC at rest. */
  noiseDbm: number;
  /** What the spectrum covers over the whole sweep, so that a figure keeps still while the drive changes. */
  extent: { fromMHz: number; toMHz: number; lowDbm: number; highDbm: number };
}

/** Calculation and simulation agree when they are no further apart than this. */
export const AGREEMENT_DB = 0.5;

const level = z.number().nullable();

const comparisonSchema = z.object({
  quantity: z.string(),
  unit: z.string(),
  calculated: level,
  simulated: level,
  /** Simulated − calculated. */
  differenceDb: level,
  agrees: z.boolean(),
  /** Why they differ, from control runs. Empty where they agree. */
  reasons: z.array(z.string()),
});

export type Comparison = z.infer<typeof comparisonSchema>;

export type TwoToneResult = TwoToneSweep & { comparison: Comparison[]; warnings: string[] };

/** The power in the two bands of an emitter's width beside it against its own, with that emitter alone. */
const regrowthSchema = z.object({
  name: z.string(),
  receivedDbm: z.number(),
  adjacentDbc: level,
});

export type Regrowth = z.infer<typeof regrowthSchema>;

/** A schema, because a run is kept in the project file. Levels are referred to the antenna connector. */
export const scenarioRunSchema = z.object({
  seed: z.number(),
  records: z.number(),
  /** From the lowest to the highest frequency that the simulated emitters and the channel occupy. */
  spanMHz: z.tuple([z.number(), z.number()]),
  resolutionHz: z.number(),
  /** Mixing up to this order is read free of aliasing. */
  order: z.number(),
  /** The most that a stage took for one record. */
  samples: z.number(),
  emitters: z.array(z.string()),
  leftOut: z.array(z.object({ name: z.string(), frequencyMHz: z.number(), reason: z.string() })),
  /** All that the chain's non-linearity puts in the channel. */
  distortionDbm: level,
  /** The wider side of its 95 % interval. Null also where the records scatter too much to give one. */
  uncertaintyDb: level,
  /** The part of it that sits on emitters' own carriers: spectral regrowth and cross-modulation. */
  regrowthDbm: level,
  /** A strong line lies so close to the channel's edge that the bins cannot tell on which side. */
  lineAtEdge: z.boolean(),
  /** What reaches the channel through a linear chain: emitters on it or on an image, and their skirts. */
  directDbm: level,
  interferenceDbm: level,
  sirDb: level,
  /** Allowed interference − interference. */
  marginDb: level,
  allowedDbm: level,
  /** The wanted signal's loss of gain to compression. The AGC's attenuation is apart from it. */
  gainLossDb: z.number(),
  agcDb: level,
  saturated: z.array(z.string()),
  regrowth: z.array(regrowthSchema),
  /** At the output, in cells of `cellHz`: with and without the non-linearity. */
  spectrum: z.object({
    channelMHz: z.number(),
    bandwidthMHz: z.number(),
    cellHz: z.number(),
    /** Tones only, so each cell is a line. */
    discrete: z.boolean(),
    frequenciesMHz: z.array(z.number()),
    outputDbm: z.array(level),
    linearDbm: z.array(level),
  }),
  comparison: z.array(comparisonSchema),
  warnings: z.array(z.string()),
});

export type ScenarioRun = z.infer<typeof scenarioRunSchema>;

/** Whether the simulated interference breaks the criterion, or noise does so alone. */
export const failsCriterion = ({ marginDb, allowedDbm }: ScenarioRun): boolean =>
  allowedDbm === null || (marginDb !== null && marginDb < 0);
