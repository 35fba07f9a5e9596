/** The guided run. It switches RF on; its caller's `rig.shutDown()` switches it off. */
import { setTimeout as sleep } from 'node:timers/promises';
import {
  ATTENUATOR_STEP_DB,
  judgeAnalyser,
  judgeGenerators,
  type ToneReading,
} from '#main/core/measurement/checks.ts';
import { fitSweep } from '#main/core/measurement/fit.ts';
import { hundredths, referenceFor, tensAbove } from '#main/core/measurement/plan.ts';
import type { RunPlan, RunRecord } from '#shared/results/bench-run.ts';
import type { SweepPoint } from '#shared/study/bench.ts';
import { formatQuantity } from '#shared/units/format.ts';
import type { Analyser } from '../drivers/analyser.ts';
import type { Generator } from '../drivers/generator.ts';
import type { Rig, Wiring } from './rig.ts';
import { watchTones } from './tone-reading.ts';

export interface RunContext {
  rig: Rig;
  plan: RunPlan;
  signal: AbortSignal;
  /** The run so far. */
  record(): RunRecord;
  /** Called once every instrument is identified and before any RF goes on. It throws to refuse them. */
  connected(): void;
  /** Makes a finding durable. Points and notes are added to the earlier ones. */
  keep(change: Partial<RunRecord>): void;
  say(message: string): void;
}

interface Station {
  tones: [Generator, Generator];
  lo?: Generator;
  analyser: Analyser;
  /** Sets both tones and waits for them. Returns tone 1's level as read back. */
  drive(levelDbm: number): Promise<number>;
  settle(): Promise<void>;
}

const LARGEST_IMBALANCE_DB = 1;
/** The noise then adds under 0.1 dB to a tone, even in phase. */
const TONE_OVER_FLOOR_DB = 40;
const LARGEST_PATH_ERROR_DB = 6;
/** With each tone this low at its mixer, an analyser's own product is about 80 dB down. */
const CLEAN_MIXER_DBM = -30;

async function setUp(context: RunContext, wiring: Wiring): Promise<Station> {
  const { rig, plan, signal } = context;
  context.say('Connecting');
  const { maxLevelDbm } = plan;
  const tones: Station['tones'] = [
    await rig.generator('tone1', maxLevelDbm),
    await rig.generator('tone2', maxLevelDbm),
  ];
  const lo = plan.lo ? await rig.generator('lo', maxLevelDbm) : undefined;
  const analyser = await rig.analyser();
  context.connected();

  context.say('Setting up');
  const duties = new Map(tones.map((generator, i) => [generator, plan.tonesHz[i]]));
  if (lo && plan.lo) duties.set(lo, plan.lo.frequencyHz);
  for (const generator of duties.keys()) await generator.prepare();
  for (const [generator, frequencyHz] of duties) await generator.setFrequency(frequencyHz);
  for (const [generator, frequencyHz] of duties) await generator.confirmFrequency(frequencyHz);
  await rig.rewireIfSimulated(wiring);
  const settle = async (): Promise<void> => {
    if (plan.settleMs && !rig.simulated) await sleep(plan.settleMs, undefined, { signal });
  };
  async function drive(levelDbm: number): Promise<number> {
    const takenDbm = await tones[0].setLevel(levelDbm);
    await tones[1].setLevel(levelDbm + plan.tone2OffsetDb);
    await settle();
    return takenDbm;
  }
  return { tones, lo, analyser, drive, settle };
}

async function switchOn({ tones, drive }: Station, levelDbm: number): Promise<void> {
  await drive(levelDbm);
  for (const generator of tones) await generator.setOutput(true);
}

/**
 * The row of the strongest point on the product's line, where a product of the bench is easiest to see.
 * Its level is then taken from the plan, which the engineer has confirmed, and never from the stored points.
 */
function checkedRow(points: SweepPoint[]): number {
  return fitSweep({ points }).points.findLast((point) => point.usedForIm3)?.row ?? points.length - 1;
}

const highestOf = ({ tone1Dbm, tone2Dbm, productDbm }: ToneReading): number =>
  Math.max(tone1Dbm, tone2Dbm, productDbm);

async function measurePoints(
  context: RunContext,
  station: Station,
  read: () => Promise<ToneReading>,
): Promise<void> {
  const { plan } = context;
  for (const levelDbm of plan.levelsDbm.slice(context.record().points.length)) {
    const inputDbm = await station.drive(levelDbm);
    const reading = await read();
    if (highestOf(reading) > plan.referenceDbm) {
      const note = `The sweep stopped at ${formatQuantity(levelDbm, 'dBm')}, where the output passed the analyser's reference level of ${formatQuantity(plan.referenceDbm, 'dBm')}. More attenuation or a pad lets it go higher.`;
      if (!context.record().points.length) throw new Error(note);
      return context.keep({ notes: [note] });
    }
    const [fundamentalDbm, im3Dbm] = [reading.tone1Dbm, reading.productDbm].map(hundredths);
    context.keep({ points: [{ inputDbm, fundamentalDbm, im3Dbm }] });
    context.say(
      `Point ${context.record().points.length} of ${plan.levelsDbm.length}, at ${formatQuantity(inputDbm, 'dBm')}`,
    );
  }
}

/** The product lies on the channel and the tones beside it, so a selective device has another gain for each. */
async function measureToneRejection(
  context: RunContext,
  { tones, drive, settle }: Station,
  read: () => Promise<ToneReading>,
): Promise<void> {
  const linear = fitSweep({ points: context.record().points }).points.filter((point) => point.usedForGain);
  if (!linear.length) return;
  context.say('Measuring the gain on the channel');
  // As low as the noise allows: on the channel the tone gets past the filters, and could compress the device.
  const lowest = linear.find((point) => point.fundamentalDbm - point.im3Dbm >= TONE_OVER_FLOOR_DB);
  await drive(context.plan.levelsDbm[(lowest ?? linear[linear.length >> 1]).row]);
  const beside = await read();
  for (const generator of tones) await generator.setOutput(false);
  await tones[0].setFrequency(context.plan.channelHz);
  await tones[0].setOutput(true);
  await settle();
  const { productDbm: onChannelDbm } = await read();
  if (onChannelDbm > context.plan.referenceDbm)
    return context.keep({ notes: ['The gain on the channel was not measured: it overloaded the analyser.'] });
  const imbalanceDb = Math.abs(beside.tone1Dbm - beside.tone2Dbm);
  const note = `The tones reach the analyser ${formatQuantity(imbalanceDb, 'dB')} apart. Unless the device's filters do that, check tone 2's path and its loss.`;
  context.keep({
    toneRejectionDb: hundredths(onChannelDbm - beside.tone1Dbm),
    notes: imbalanceDb > LARGEST_IMBALANCE_DB ? [note] : [],
  });
}

/** Sweeps from the first level not yet measured, then checks the analyser and the gain on the channel. */
export async function runSweep(context: RunContext): Promise<void> {
  const { plan } = context;
  const station = await setUp(context, 'DEV');
  const { analyser, lo } = station;
  const steppedDb = plan.attenuationDb + ATTENUATOR_STEP_DB;
  if (steppedDb > analyser.mostAttenuationDb)
    throw new Error(
      `${analyser.scpi.connection.title} attenuates at most ${analyser.mostAttenuationDb} dB, and the check of its own product needs ${ATTENUATOR_STEP_DB} dB more than the ${plan.attenuationDb} dB set. Use less, with a pad in front.`,
    );
  const read = await watchTones(
    analyser,
    { productHz: plan.outputHz, spacingHz: plan.outputSpacingHz },
    plan,
  );
  if (lo && plan.lo) {
    await lo.setLevel(plan.lo.levelDbm);
    await lo.setOutput(true);
  }
  await switchOn(station, plan.levelsDbm[0]);
  context.keep({ instruments: context.rig.instruments });
  await measurePoints(context, station, read);

  context.say("Checking for the analyser's own product");
  await station.drive(plan.levelsDbm[checkedRow(context.record().points)]);
  const before = await read();
  await analyser.setAttenuation(steppedDb);
  const after = await read();
  await analyser.setAttenuation(plan.attenuationDb);
  context.keep({ checks: { ...context.record().checks, analyser: judgeAnalyser(before, after) } });
  await measureToneRejection(context, station, read);
}

/** With the device replaced by a through connection: any product left is the generators' or the combiner's. */
export async function checkGenerators(context: RunContext): Promise<void> {
  const { plan } = context;
  const station = await setUp(context, 'THR');
  const record = context.record();
  const row = checkedRow(record.points);
  const point = record.points[row];
  const comb = { productHz: plan.channelHz, spacingHz: plan.tonesHz[0] - plan.channelHz };
  // The first look is at the sweep's attenuation, in case the device is still there.
  const glance = await watchTones(station.analyser, comb, plan);
  context.say("Checking for the generators' own product");
  await switchOn(station, plan.levelsDbm[row]);
  await station.settle();
  const { tone1Dbm } = await glance();
  const expectedDbm = point.inputDbm - plan.inputLossDb - plan.outputLossDb;
  if (Math.abs(tone1Dbm - expectedDbm) > LARGEST_PATH_ERROR_DB)
    throw new Error(
      `Tone 1 reaches the analyser at ${formatQuantity(tone1Dbm, 'dBm')}, where the path losses give ${formatQuantity(expectedDbm, 'dBm')}. Check that a through connection has replaced the device, and the losses.`,
    );
  const attenuationDb = Math.min(tensAbove(tone1Dbm - CLEAN_MIXER_DBM), station.analyser.mostAttenuationDb);
  const settings = { rbwHz: plan.rbwHz, attenuationDb, referenceDbm: referenceFor(attenuationDb) };
  const through = await (await watchTones(station.analyser, comb, settings))();
  const deviceDbc = point.im3Dbm - point.fundamentalDbm - (record.toneRejectionDb ?? 0);
  context.keep({ checks: { ...record.checks, generators: judgeGenerators(deviceDbc, through) } });
}
