/** Why the fit would take a point into the product's line, or leave it out. */
export type PointState = 'clear' | 'noise' | 'compressed' | 'off-line';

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
