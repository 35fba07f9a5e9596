import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import {
  ALL_ROLES,
  ROLES,
  type InstrumentRecord,
  type Role,
  type RunPlan,
  type RunRecord,
} from '#shared/results/bench-run.ts';
import { countOf, formatMargin, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { markedTitle } from './figures.ts';
import { simulatedMarks } from '../marks.ts';

const dbm = (levelDbm: number): string => formatQuantity(levelDbm, 'dBm');
const mhz = (frequencyHz: number): string => formatQuantity(mhzFromHz(frequencyHz), 'MHz');

type Addresses = Partial<Record<Role, { address: string }>>;

/** Null for an instrument that takes no part. */
function dutiesOf(plan: RunPlan, through: boolean): Record<Role, string | null> {
  const { levelsDbm, tonesHz, lo } = plan;
  const levels = (offsetDb: number): string => {
    const highest = dbm(levelsDbm[levelsDbm.length - 1] + offsetDb);
    return through ? `one level, at most ${highest}` : `${dbm(levelsDbm[0] + offsetDb)} to ${highest}`;
  };
  return {
    tone1: `${mhz(tonesHz[0])}, ${levels(0)}`,
    tone2: `${mhz(tonesHz[1])}, ${levels(plan.tone2OffsetDb)}`,
    lo: lo && (through ? 'Stays off' : `${mhz(lo.frequencyHz)}, ${dbm(lo.levelDbm)}`),
    analyser: `Product at ${mhz(through ? plan.channelHz : plan.outputHz)}, RBW ${formatQuantity(plan.rbwHz, 'Hz')}, attenuation ${formatQuantity(plan.attenuationDb, 'dB')}`,
  };
}

function wiringOf({ frontEndOnly, lo }: RunPlan, through: boolean): string {
  if (through)
    return 'Take the device out, and join the combiner to the output path with a through connection.';
  return `Join both tone generators through the combiner to the ${frontEndOnly ? "front end's" : "receiver's"} input, and its output to the analyser.${lo ? ' The third generator drives its LO port.' : ''}`;
}

function cautionsOn(plan: RunPlan, builtIn: boolean): Block[] {
  if (builtIn)
    return [
      {
        kind: 'notice',
        tone: 'info',
        text: 'The simulated bench runs on this computer. No real RF is made.',
      },
    ];
  const untried =
    'The drivers have not yet been tried on real instruments. Watch the front panels, and switch off any level correction in the generators: it would add to these levels.';
  const lossless =
    'No input path loss is entered. A combiner loses 3 dB or more, and IIP3 would read that much too high.';
  return warningBlocks(plan.inputLossDb ? [untried] : [lossless, untried]);
}

/** What the engineer confirms. `addresses` is null for the built-in simulated bench. */
export function planBlocks(plan: RunPlan, addresses: Addresses | null, through: boolean): Block[] {
  const duties = dutiesOf(plan, through);
  const roles = ALL_ROLES.filter((role) => duties[role] !== null);
  const highestDbm = plan.levelsDbm[plan.levelsDbm.length - 1] - plan.inputLossDb;
  const sweep = `${countOf(plan.levelsDbm.length, 'level')}, then tone 1 alone on the channel (${mhz(plan.channelHz)}) for the gain there`;
  return [
    { kind: 'paragraph', text: wiringOf(plan, through) },
    {
      kind: 'facts',
      facts: [
        ...roles.map((role) => ({
          label: ROLES[role],
          value: `${duties[role]}${addresses ? `, at ${addresses[role]?.address}` : ''}`,
        })),
        ...(through ? [] : [{ label: 'Sweep', value: sweep }]),
        { label: 'Highest level at the device', value: `${dbm(highestDbm)} per tone` },
        { label: 'Maximum generator level', value: dbm(plan.maxLevelDbm) },
      ],
    },
    ...cautionsOn(plan, !addresses),
  ];
}

export function instrumentsTable(instruments: InstrumentRecord[], title = 'Instruments'): Block {
  return {
    kind: 'table',
    table: {
      title,
      columns: [{ label: 'Instrument' }, { label: 'Identity' }, { label: 'Address' }],
      rows: instruments.map(({ name, identity, address }) => [name, identity, address]),
    },
  };
}

export function runWarnings({ status, points, plan, notes }: RunRecord): string[] {
  const stopped = `The run did not finish: it stopped with ${points.length} of ${countOf(plan.levelsDbm.length, 'point')} measured.`;
  return [...(status === 'finished' ? [] : [stopped]), ...new Set(notes)];
}

export function recordBlocks(record: RunRecord): Block[] {
  const { startedAt, instruments, simulated, plan, toneRejectionDb } = record;
  return [
    {
      kind: 'facts',
      facts: [
        { label: 'Run started', value: `${startedAt.slice(0, 19).replace('T', ' ')} UTC` },
        { label: 'Tones', value: plan.tonesHz.map(mhz).join(' and ') },
        { label: 'Product read at', value: mhz(plan.outputHz) },
        {
          label: 'Tone rejection',
          value: toneRejectionDb === undefined ? 'Not measured' : formatMargin(toneRejectionDb),
        },
        { label: 'Commands logged', value: `${record.log.length}, kept in the project` },
      ],
    },
    instrumentsTable(instruments, markedTitle('Instruments', simulated)),
    {
      kind: 'table',
      table: {
        title: 'Settings at the start, as read back',
        columns: [{ label: 'Instrument' }, { label: 'Settings (Hz, dBm, dB, s)' }],
        rows: instruments.map(({ name, settings }) => [
          name,
          Object.entries(settings)
            .map(([header, value]) => `${header}\u00a0${value}`)
            .join('; '),
        ]),
      },
    },
  ];
}

export function logTable({ log, simulated }: RunRecord): Block {
  return {
    kind: 'table',
    table: {
      title: markedTitle('Command log', simulated),
      marks: simulatedMarks(simulated),
      columns: [
        { label: 'Time', unit: 's', decimals: 3 },
        { label: 'Instrument' },
        { label: 'Command' },
        { label: 'Reply' },
      ],
      rows: log.map(({ atMs, instrument, command, reply, fault }) => [
        (atMs - log[0].atMs) / 1000,
        instrument,
        command,
        fault === undefined ? (reply ?? '') : `Failed: ${fault}`,
      ]),
    },
  };
}
