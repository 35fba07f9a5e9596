import type { Block } from '#shared/content/blocks.ts';
import {
  ROLES,
  type InstrumentRecord,
  type Role,
  type RunPlan,
  type RunRecord,
} from '#shared/results/bench-run.ts';
import { countOf, formatMargin, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { markedTitle } from './figures.ts';

const dbm = (levelDbm: number): string => formatQuantity(levelDbm, 'dBm');
const mhz = (frequencyHz: number): string => formatQuantity(mhzFromHz(frequencyHz), 'MHz');

/** What the engineer confirms. `addresses` is null for the built-in simulated bench. */
export function planBlocks(
  plan: RunPlan,
  addresses: Partial<Record<Role, { address: string }>> | null,
  through: boolean,
): Block[] {
  const { levelsDbm, tonesHz, lo } = plan;
  const topDbm = levelsDbm[levelsDbm.length - 1];
  const levels = (offsetDb: number): string =>
    through
      ? `one level, at most ${dbm(topDbm + offsetDb)}`
      : `${dbm(levelsDbm[0] + offsetDb)} to ${dbm(topDbm + offsetDb)}`;
  const duties: Record<Role, string | null> = {
    tone1: `${mhz(tonesHz[0])}${through ? '' : ` (then ${mhz(plan.channelHz)})`}, ${levels(0)}`,
    tone2: `${mhz(tonesHz[1])}, ${levels(plan.tone2OffsetDb)}`,
    lo: lo && (through ? 'stays off' : `${mhz(lo.frequencyHz)}, ${dbm(lo.levelDbm)}`),
    analyser: `product at ${mhz(through ? plan.channelHz : plan.outputHz)}, RBW ${formatQuantity(plan.rbwHz, 'Hz')}, attenuation ${formatQuantity(plan.attenuationDb, 'dB')}`,
  };
  const roles = (Object.keys(ROLES) as Role[]).filter((role) => duties[role] !== null);
  return [
    {
      kind: 'paragraph',
      text: through
        ? 'Take the device out, and join the combiner to the output path with a through connection.'
        : `Join both tone generators through the combiner to the ${plan.frontEndOnly ? "front end's" : "receiver's"} input, and its output to the analyser${lo ? '. The third generator drives its LO port' : ''}.`,
    },
    {
      kind: 'facts',
      facts: [
        ...roles.map((role) => ({
          label: ROLES[role],
          value: `${duties[role]}${addresses ? `, at ${addresses[role]?.address}` : ''}`,
        })),
        { label: 'Points', value: through ? '1' : String(levelsDbm.length) },
        { label: 'Most at the device input', value: `${dbm(topDbm - plan.inputLossDb)} per tone` },
        { label: 'Maximum level', value: dbm(plan.maxLevelDbm) },
      ],
    },
    addresses
      ? {
          kind: 'notice',
          tone: 'warning',
          text: 'The drivers have not yet been tried on real instruments. Watch the front panels.',
        }
      : {
          kind: 'notice',
          tone: 'info',
          text: 'The built-in simulated bench runs on this computer. No real RF is made.',
        },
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
          label: "Channel's gain over the tone's",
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
