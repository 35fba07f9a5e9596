/** Why the fit would take a point into the product's line, or leave it out. */
export const POINT_STATES = {
  clear: 'on the 3:1 line',
  noise: 'near the noise floor',
  compressed: 'compressed',
  'off-line': 'off the 3:1 line',
} as const;
export type PointState = keyof typeof POINT_STATES;

/** Levels are per tone at the device's own connectors. */
export interface FittedPoint {
  /** Its place in the sweep as given. */
  row: number;
  inputDbm: number;
  fundamentalDbm: number;
  im3Dbm: number;
  /** With the noise floor's power and the droop from slight compression taken out. */
  correctedIm3Dbm: number;
  state: PointState;
  usedForGain: boolean;
  usedForIm3: boolean;
}

export interface SweepFit {
  /** On the channel: the tone's gain plus the tone rejection. */
  gainDb: number | null;
  iip3Dbm: number | null;
  oip3Dbm: number | null;
  /** Why there is no intercept. */
  reason: string | null;
  /** The slope-1 line is input + toneGainDb. */
  toneGainDb: number | null;
  /** The slope-3 line is 3 · input + im3OffsetDb. */
  im3OffsetDb: number | null;
  fundamentalSlope: number | null;
  im3Slope: number | null;
  /** The input per tone, with both tones on, at which the gain is 1 dB down. */
  compressionDbm: number | null;
  noiseFloorDbm: number | null;
  /** Half-widths at 95 %. */
  gainUncertaintyDb: number | null;
  iip3UncertaintyDb: number | null;
  /** In ascending order of input. */
  points: FittedPoint[];
  warnings: string[];
}

/** Where a sweep's product meets the receiver's criterion. Levels are at the antenna connector. */
export interface MeasuredThreshold {
  toneDbm: number;
  fieldDbuvPerM: number;
  uncertaintyDb: number;
  wantedDbm: number;
  allowedInterferenceDbm: number;
  antennaFactorDbPerM: number;
  /** How far the threshold lies outside the points used; 0 when it lies among them. */
  extrapolationDb: number;
  warnings: string[];
}

export interface SweepAnalysis extends SweepFit {
  simulated: boolean;
  /** Null without a receiver, an intercept or any allowed interference. */
  threshold: MeasuredThreshold | null;
}

export interface ComparedThreshold {
  toneDbm: number | null;
  fieldDbuvPerM: number | null;
  /** Against the calculation. */
  differenceDb: number | null;
  /** Why there is no figure. */
  reason: string | null;
}

export interface Comparison {
  /** With `adopted` the receiver's figures come from a sweep, so agreement with it is no evidence. */
  calculation: ComparedThreshold & { adopted: boolean };
  simulation: ComparedThreshold;
  /** With `simulated` it comes from the simulated bench and is no measurement. */
  measurement: ComparedThreshold & {
    sweep: string | null;
    simulated: boolean;
    uncertaintyDb: number | null;
    /** The uncertainty leaves out the instruments' accuracy. */
    fitOnly: boolean;
  };
  measurementMinusSimulationDb: number | null;
  warnings: string[];
}
