import { z } from 'zod';
import {
  choice,
  conflicts,
  flag,
  FREQUENCY_RANGE_MHZ,
  labelled,
  LEVEL_RANGE_DBM,
  needs,
  quantity,
  text,
} from './fields.ts';
import { oneEntryEach, stageSchema } from './stages.ts';

const offsetKHz = quantity('Offset', 'kHz', [0.001, 100_000_000]);
const rejection = (label: string, hint: string): z.ZodOptional<z.ZodNumber> =>
  quantity(label, 'dB', [-30, 200], { hint, fallback: 'not known' }).optional();

const dataSheet = z.strictObject({
  sensitivityDbm: quantity('Sensitivity', 'dBm', [-180, 0]),
  rejectionDb: quantity('Intermodulation rejection', 'dB', [0, 150], {
    hint: 'How far each of the two test signals lies above the sensitivity.',
  }),
  wantedAboveSensitivityDb: quantity('Wanted signal in that test', 'dB', [0, 80], {
    fallback: '0',
    hint: 'Above the sensitivity. Many standards use 3 dB.',
  }).optional(),
  loMHz: quantity('Local oscillator', 'MHz', FREQUENCY_RANGE_MHZ, {
    fallback: 'not known',
    hint: 'Places the image, half-IF and IF responses.',
  }).optional(),
});

export const CRITERIA = {
  'c/i': 'C/I',
  'c/(n+i)': 'C/(N+I)',
  'i/n': 'I/N',
  desensitisation: 'Desensitisation, (N+I)/N',
} as const;
export type CriterionKind = keyof typeof CRITERIA;

const criterion = z
  .strictObject({
    kind: choice('Criterion', CRITERIA, { fallback: 'C/I' }),
    limitDb: quantity('Largest allowed', 'dB', [-40, 60], {
      hint: 'For I/N and desensitisation. The other two use the required SIR.',
    }).optional(),
  })
  .superRefine(({ kind, limitDb }, context) => {
    const takesLimit = kind === 'i/n' || kind === 'desensitisation';
    if (takesLimit && limitDb === undefined) needs(context, 'limitDb');
    if (!takesLimit && limitDb !== undefined)
      conflicts(context, 'limitDb', 'applies only to i/n and desensitisation');
    if (kind === 'desensitisation' && limitDb !== undefined && limitDb <= 0)
      conflicts(context, 'limitDb', 'must be above 0 dB');
  });

/** Attenuates ahead of one stage, dB for dB as the total level there passes the attack level, up to its range. */
const agc = z.strictObject({
  stage: quantity('Acts ahead of stage', '', [1, 40], { whole: true }),
  attackDbm: quantity('Attack level', 'dBm', LEVEL_RANGE_DBM, {
    hint: "Total level at that stage's input at which the gain starts to fall.",
  }),
  rangeDb: quantity('Range', 'dB', [0, 120]),
});

export const receiverSchema = z
  .strictObject({
    name: text('Receiver name').optional(),
    source: text('Source of the figures', { multiline: true, hint: 'Printed in the report.' }).optional(),
    indicative: flag('The figures are indicative (unverified)').optional(),
    simulatedFigures: flag('Some figures come from the simulated bench, not from a measurement').optional(),
    frequencyMHz: quantity('Tuned frequency', 'MHz', FREQUENCY_RANGE_MHZ),
    bandwidthKHz: quantity('Channel bandwidth', 'kHz', [0.001, 10_000_000], {
      hint: 'Also taken as the noise bandwidth.',
    }),
    requiredSirDb: quantity('Required SIR', 'dB', [-60, 100], {
      hint: 'The signal-to-interference ratio below which reception fails.',
    }),
    antennaGainDbi: quantity('Antenna gain', 'dBi', [-60, 70]),
    wantedDbm: quantity('Wanted signal', 'dBm', LEVEL_RANGE_DBM, {
      fallback: 'noise floor',
      hint: 'At the antenna connector.',
    }).optional(),
    toneOffsetKHz: quantity('Tone offset', 'kHz', [-10_000_000, 10_000_000], {
      fallback: 'one bandwidth',
      hint: "The threshold's two tones sit one and two offsets from the channel. Negative puts them below it.",
    }).optional(),
    channelsMHz: labelled(
      'Further channel',
      z.array(quantity('Channel', 'MHz', FREQUENCY_RANGE_MHZ)).max(10_000),
    ).optional(),
    stages: labelled('Stage', z.array(stageSchema).min(1).max(40)).optional(),
    dataSheet: labelled('Data sheet', dataSheet).optional(),
    criterion: criterion.optional(),
    selectivity: labelled(
      'Selectivity point',
      z.array(z.strictObject({ offsetKHz, rejectionDb: quantity('Rejection', 'dB', [0, 200]) })).min(1),
    ).optional(),
    blocking: labelled(
      'Blocking point',
      z
        .array(z.strictObject({ offsetKHz, levelDbm: quantity('Blocking level', 'dBm', LEVEL_RANGE_DBM) }))
        .min(1),
    ).optional(),
    imageRejectionDb: rejection('Image rejection', 'Of the whole receiver.'),
    halfIfRejectionDb: rejection('Half-IF rejection', 'Midway between the channel and the local oscillator.'),
    ifRejectionDb: rejection('IF rejection', 'Of a signal at the intermediate frequency.'),
    agc: labelled('AGC', agc).optional(),
  })
  .superRefine((receiver, context) => {
    if (!receiver.stages && !receiver.dataSheet) needs(context, 'stages', 'or dataSheet is needed');
    if (receiver.stages && receiver.dataSheet)
      conflicts(context, 'dataSheet', 'cannot be given together with stages');
    if (Math.abs(receiver.toneOffsetKHz ?? 1) < 0.001) conflicts(context, 'toneOffsetKHz', 'cannot be 0');
    if (receiver.frequencyMHz + (receiver.toneOffsetKHz ?? 0) / 500 <= 0)
      conflicts(context, 'toneOffsetKHz', 'puts the farther tone at or below 0 Hz');
    if (receiver.bandwidthKHz / 2000 >= receiver.frequencyMHz)
      conflicts(context, 'bandwidthKHz', 'must be less than twice the tuned frequency');
    receiver.channelsMHz?.forEach((channelMHz, i) => {
      if (receiver.bandwidthKHz / 2000 >= channelMHz)
        conflicts(context, ['channelsMHz', i], 'must be more than half the bandwidth');
    });
    for (const table of ['selectivity', 'blocking'] as const)
      oneEntryEach(context, receiver[table], 'offsetKHz', [table]);
    if (receiver.agc && receiver.agc.stage > (receiver.stages?.length ?? 0))
      conflicts(context, ['agc', 'stage'], 'names a stage that the chain does not have');
  });

export type Receiver = z.infer<typeof receiverSchema>;
