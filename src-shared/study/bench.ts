import { z } from 'zod';
import { DETECTORS } from './detectors.ts';
import {
  choice,
  conflicts,
  flag,
  FREQUENCY_RANGE_MHZ,
  labelled,
  LEVEL_RANGE_DBM,
  quantity,
  storedFile,
  text,
} from './fields.ts';

export const SWEEP_ORIGINS = {
  measured: 'Measured here',
  simulated: 'Simulated bench',
  imported: 'Imported',
  typed: 'Typed',
} as const;

export const ANALYSER_DRIVERS = {
  'keysight-x': 'Keysight X-series',
  'agilent-psa': 'Agilent PSA',
  'rs-fs': 'R&S FSV, FSW, ESR',
  'rigol-dsa800': 'Rigol DSA800',
  'siglent-ssa3000x': 'Siglent SSA3000X',
} as const;

export const GENERATOR_DRIVERS = {
  'agilent-esg': 'Agilent ESG',
  'keysight-mxg': 'Keysight MXG, EXG',
  'rs-sm': 'R&S SMB, SMBV, SMW',
  'rigol-dsg800': 'Rigol DSG800',
  'siglent-ssg': 'Siglent SSG',
} as const;

export const MOST_SWEEP_POINTS = 2000;
const GENERATOR_RANGE_DBM = [-140, 30] as const;

const pathLoss = (label: string, hint: string, fallback = '0'): z.ZodOptional<z.ZodNumber> =>
  quantity(label, 'dB', [-60, 120], { hint, fallback }).optional();

const pathLosses = {
  inputLossDb: pathLoss('Input path loss', 'From a generator to the device: cables, pads and the combiner.'),
  outputLossDb: pathLoss('Output path loss', 'From the device to the analyser. A gain is negative.'),
};

/** Levels are per tone, as the instruments show them: the path losses are applied by the fit. */
export const sweepPointSchema = z.strictObject({
  inputDbm: quantity('Input', 'dBm', LEVEL_RANGE_DBM),
  fundamentalDbm: quantity('Tone', 'dBm', LEVEL_RANGE_DBM),
  im3Dbm: quantity('IM3', 'dBm', LEVEL_RANGE_DBM),
  /** The engineer's choices. Without them the fit chooses. */
  usedForGain: flag('Used for the gain').optional(),
  usedForIm3: flag('Used for IM3').optional(),
});

const check = z.strictObject({
  verdict: choice('Verdict', { pass: 'Pass', fail: 'Fail', inconclusive: 'Inconclusive' }),
  valueDb: quantity('Value', 'dB', [-500, 500]),
});

/** Whether the bench made the product: its shift under 10 dB more attenuation, and its margin over a run without the device. */
export const checksSchema = z.strictObject({ analyser: check.optional(), generators: check.optional() });

export const sweepSchema = z.strictObject({
  name: text('Sweep name').optional(),
  origin: choice('Origin', SWEEP_ORIGINS),
  /** The imported table, or a guided run's record of instruments, settings and commands. */
  file: storedFile('Source file').optional(),
  /** Names the guided run that it comes from. */
  startedAt: text('Run started').optional(),
  checks: checksSchema.optional(),
  preferred: flag('Use this sweep for the measured threshold').optional(),
  frontEndOnly: flag('Taken ahead of the first mixer').optional(),
  outputDbfs: flag('Output levels are in dBFS').optional(),
  ...pathLosses,
  toneRejectionDb: quantity('Tone rejection', 'dB', [-60, 120], {
    fallback: '0',
    hint: "How far the device's gain for the tone lies under its gain on the channel.",
  }).optional(),
  levelUncertaintyDb: quantity('Level uncertainty', 'dB', [0, 20], {
    fallback: 'not included',
    hint: 'Of the level at the device input, at 95 %: generator accuracy, path loss and mismatch.',
  }).optional(),
  points: labelled('Point', z.array(sweepPointSchema).min(1).max(MOST_SWEEP_POINTS)),
});

const address = (fallback?: string): z.ZodString =>
  text('VISA address', {
    fallback,
    hint: 'TCPIP::host::INSTR, TCPIP::host::5025::SOCKET or PRLGX-TCPIP::host::1234::19::INSTR',
  }).min(1);

const generator = z.strictObject({
  address: address(),
  driver: choice('Driver', GENERATOR_DRIVERS, { fallback: 'From its identity' }).optional(),
});

const analyser = z.strictObject({
  address: address(),
  driver: choice('Driver', ANALYSER_DRIVERS, { fallback: 'From its identity' }).optional(),
});

/** Where the instruments are. None is contacted until the engineer asks for it. */
const instruments = z.strictObject({
  tone1: labelled('Tone 1 generator', generator).optional(),
  tone2: labelled('Tone 2 generator', generator).optional(),
  lo: labelled('LO generator', generator.extend({ address: address('none') })).optional(),
  analyser: labelled('Analyser', analyser).optional(),
  timeoutMs: quantity('Time-out', 'ms', [50, 600_000], { fallback: '5000' }).optional(),
});

const rbwHz = (fallback: string): z.ZodOptional<z.ZodNumber> =>
  quantity('Resolution bandwidth', 'Hz', [1, 10_000_000], { fallback }).optional();

const attenuationDb = (fallback: string): z.ZodOptional<z.ZodNumber> =>
  quantity('Analyser attenuation', 'dB', [0, 70], { fallback, whole: true }).optional();

const runSchema = z
  .strictObject({
    maxLevelDbm: quantity('Maximum level', 'dBm', GENERATOR_RANGE_DBM, {
      fallback: 'not set',
      hint: 'No generator, the LO included, is ever set above this. Needed for connected instruments.',
    }).optional(),
    startDbm: quantity('First level', 'dBm', GENERATOR_RANGE_DBM, {
      fallback: 'suggested',
      hint: "On tone 1's generator.",
    }).optional(),
    stopDbm: quantity('Last level', 'dBm', GENERATOR_RANGE_DBM, { fallback: 'suggested' }).optional(),
    stepDb: quantity('Step', 'dB', [0.1, 20], { fallback: '2' }).optional(),
    ...pathLosses,
    tone2LossDb: pathLoss(
      'Input path loss, tone 2',
      'Its generator makes up the difference, so that the tones arrive equal.',
      'as tone 1',
    ),
    loLevelDbm: quantity('LO level', 'dBm', GENERATOR_RANGE_DBM, {
      fallback: 'no LO generator',
      hint: "Drives the receiver's first mixer from a third generator.",
    }).optional(),
    output: choice(
      'Analyser at',
      { rf: 'RF', if: 'IF' },
      { fallback: "Receiver's output", hint: 'RF measures only the stages ahead of the first mixer.' },
    ).optional(),
    rbwHz: rbwHz('suggested'),
    attenuationDb: attenuationDb('suggested'),
    settleMs: quantity('Settling time', 'ms', [0, 60_000], {
      fallback: '50',
      hint: 'Waited after each change of level. The simulated bench needs none.',
    }).optional(),
  })
  .superRefine(({ startDbm = -Infinity, stopDbm = Infinity }, context) => {
    if (stopDbm <= startDbm) conflicts(context, 'stopDbm', 'must be above the first level');
  });

export const captureSchema = z
  .strictObject({
    startMHz: quantity('Start', 'MHz', FREQUENCY_RANGE_MHZ),
    stopMHz: quantity('Stop', 'MHz', FREQUENCY_RANGE_MHZ),
    rbwHz: rbwHz('100000'),
    detector: choice('Detector', DETECTORS, { fallback: 'Peak' }).optional(),
    referenceDbm: quantity('Reference level', 'dBm', [-100, 30], { fallback: '−10' }).optional(),
    attenuationDb: attenuationDb('10'),
    sweeps: quantity('Sweeps', '', [1, 1000], {
      whole: true,
      fallback: '1',
      hint: 'The highest level at each frequency is kept.',
    }).optional(),
  })
  .superRefine(({ startMHz, stopMHz }, context) => {
    if (stopMHz <= startMHz) conflicts(context, 'stopMHz', 'must be above the start');
  });

export const benchSchema = z.strictObject({
  sweeps: labelled('Sweep', z.array(sweepSchema).max(200)).optional(),
  use: choice(
    'Instruments',
    { simulated: 'Built-in simulated bench', connected: 'Connected instruments' },
    { fallback: 'Built-in simulated bench' },
  ).optional(),
  instruments: labelled('Instruments', instruments).optional(),
  run: labelled('Guided run', runSchema).optional(),
  capture: labelled('Trace capture', captureSchema).optional(),
});

export type Bench = z.infer<typeof benchSchema>;
export type Sweep = z.infer<typeof sweepSchema>;
export type SweepPoint = Sweep['points'][number];
export type Check = z.infer<typeof check>;
export type RunSettings = z.infer<typeof runSchema>;
export type CaptureSettings = z.infer<typeof captureSchema>;
export type AnalyserDriver = keyof typeof ANALYSER_DRIVERS;
export type GeneratorDriver = keyof typeof GENERATOR_DRIVERS;

/** The sweep's own name, or its place in the list. */
export const sweepName = (sweep: { name?: string }, index: number): string =>
  sweep.name || `Sweep ${index + 1}`;
