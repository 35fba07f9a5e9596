/** One suite for every driver, over every transport, against the simulated dialects. */
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  ANALYSER_DRIVERS,
  GENERATOR_DRIVERS,
  type AnalyserDriver,
  type GeneratorDriver,
} from '#shared/study/bench.ts';
import { Rig } from '../procedures/rig.ts';
import { readingFrom } from '../procedures/tone-reading.ts';
import { DEFAULT_LAYOUT, startSimulatedBench, type BenchLayout } from '../simulator/bench.ts';
import { TEST_WORLD } from '../testing/world.ts';
import { ANALYSER_FAMILIES } from './analyser-families.ts';
import { GENERATOR_FAMILIES } from './generator-families.ts';
import { driverFor } from './identity.ts';

const wait = { timeoutMs: 60_000 };
const TRANSPORTS = ['socket', 'vxi11', 'prologix'] as const;
const overEach = <Driver>(drivers: object) =>
  Object.keys(drivers).flatMap((driver) => TRANSPORTS.map((kind) => [driver as Driver, kind] as const));

async function open(drivers: Partial<BenchLayout['drivers']>, kind: (typeof TRANSPORTS)[number]) {
  const bench = await startSimulatedBench(TEST_WORLD, {
    drivers: { ...DEFAULT_LAYOUT.drivers, ...drivers },
    transports: { tone1: kind, tone2: kind, lo: kind, analyser: kind },
  });
  const rig = new Rig(bench, wait);
  onTestFinished(() => rig.close().then(bench.close));
  return { bench, rig };
}

describe.each(overEach<GeneratorDriver>(GENERATOR_DRIVERS))('generator %s over %s', (driver, kind) => {
  async function prepared() {
    const { bench, rig } = await open({ tone1: driver }, kind);
    Object.assign(bench.tone1.state, {
      on: true,
      levelMode: 'LIST',
      offsetDb: driver === 'rigol-dsg800' ? 0 : -20,
    });
    const generator = await rig.generator('tone1', -10);
    await generator.prepare();
    return { ...bench.tone1, generator, rig };
  }

  test('is identified, starts off and plain, and takes a frequency to the hertz', async () => {
    const { generator, rig, state, machine } = await prepared();
    expect(rig.instruments[0].driver).toBe(driver);
    expect(state).toMatchObject({ on: false, modulated: false, offsetDb: 0 });
    expect(state.levelMode).toMatch(/^(FIX|CW|OFF)$/);
    expect(await generator.setFrequency(2_412_000_001)).toBeCloseTo(2_412_000_001, 1);
    expect(await generator.setLevel(-33.25)).toBe(-33.25);
    await generator.setOutput(true);
    expect(state).toMatchObject({ on: true, frequencyHz: 2_412_000_001, levelDbm: -33.25 });
    expect(await generator.forceOff()).toBeNull();
    expect(state.on).toBe(false);
    expect(machine.refused).toEqual([]);
  });

  test('sends no level above the maximum, and no "on" without a checked level', async () => {
    const { generator, state } = await prepared();
    await expect(generator.setOutput(true)).rejects.toThrow('has not been set');
    for (const levelDbm of [-9.99, NaN, Infinity])
      await expect(generator.setLevel(levelDbm)).rejects.toThrow('not sent');
    expect(state).toMatchObject({ on: false, levelDbm: -110 });
  });

  test('names itself and the command when a setting is not taken', async () => {
    const { generator } = await prepared();
    await expect(generator.setFrequency(900e9)).rejects.toThrow(/^Tone 1 generator \(.*FREQ.* 900000000000"/);
  });
});

describe.each(overEach<AnalyserDriver>(ANALYSER_DRIVERS))('analyser %s over %s', (driver, kind) => {
  const settings = {
    startHz: 84.88e6,
    stopHz: 85.03e6,
    rbwHz: 300,
    referenceDbm: 0,
    attenuationDb: 10,
    detector: 'peak',
  } as const;

  test('is identified, and reads each new sweep at the right frequencies and levels', async () => {
    const { bench, rig } = await open({ analyser: driver }, kind);
    Object.assign(bench.analyser.state, { offsetDb: 30, preamplifier: true, traceMode: 'MAXH' });
    const analyser = await rig.analyser();
    expect(await analyser.prepare(settings)).toEqual(settings);
    for (const levelDbm of [-50, -40]) {
      Object.assign(bench.tone1.state, { on: true, frequencyHz: 881.03e6, levelDbm });
      const reading = readingFrom(await analyser.sweep(), { productHz: 85e6, spacingHz: -30e3 });
      expect(reading.tone1Dbm).toBeCloseTo(levelDbm - 6 + 22.5 - 3, 0);
      expect(reading.tone2Dbm).toBeLessThan(-100);
    }
    await rig.shutDown();
    expect(rig.instruments[0].driver).toBe(driver);
    expect(bench.analyser.state).toMatchObject({ continuous: true, preamplifier: false, traceMode: 'WRIT' });
    expect(bench.analyser.machine.refused).toEqual([]);
  });

  test('names itself and the command when a setting is not taken', async () => {
    const analyser = await (await open({ analyser: driver }, kind)).rig.analyser();
    await expect(analyser.prepare({ ...settings, stopHz: 900e9 })).rejects.toThrow(
      /^Analyser \(.*FREQ:STOP 900000000000"/,
    );
  });
});

describe('quirks', () => {
  const settings = {
    startHz: 30e6,
    stopHz: 300e6,
    rbwHz: 120_000,
    referenceDbm: 0,
    attenuationDb: 10,
    detector: 'peak',
  } as const;
  const analyserOf = async (analyser: AnalyserDriver) => (await open({ analyser }, 'socket')).rig.analyser();

  test('the bandwidth that the analyser took is the one reported', async () => {
    expect((await (await analyserOf('rigol-dsa800')).prepare(settings)).rbwHz).toBe(100_000);
    expect((await (await analyserOf('siglent-ssa3000x')).prepare(settings)).rbwHz).toBe(300_000);
  });

  test('a detector that is ignored or missing is an error', async () => {
    const analyser = await analyserOf('rigol-dsa800');
    await expect(analyser.prepare({ ...settings, detector: 'quasi-peak' })).rejects.toThrow('reads back POS');
    await expect(analyser.prepare({ ...settings, detector: 'average' })).rejects.toThrow('no EMI average');
  });

  test('an analyser with no preamplifier and no automatic sweep time is never asked for them', async () => {
    const { bench, rig } = await open({ analyser: 'rs-fs' }, 'socket');
    const { respond, machine } = bench.analyser;
    bench.analyser.respond = (message) => respond(message.replace(/GAIN|AUTO/, 'NONE'));
    await (await rig.analyser()).prepare(settings);
    expect(machine.refused).toEqual([':INP:NONE:STAT OFF', ':SWE:TIME:NONE ON']);
  });

  test("the simulated bench refuses another family's commands", async () => {
    const { bench } = await open({ analyser: 'rs-fs' }, 'socket');
    const rig = new Rig({ analyser: { ...bench.analyser, driver: 'keysight-x' } }, wait);
    await expect((await rig.analyser()).prepare(settings)).rejects.toThrow(/":INST:SEL SA": it reports -224/);
    expect(bench.analyser.machine.execute(':POW:ATT?')).toBeUndefined();
    expect(String(bench.analyser.machine.execute('SYST:ERR?'))).toBe('-113,"Undefined header"\n');
  });
});

test.each([
  ['Agilent Technologies,N9020A,1,A.14.13', 'keysight-x'],
  ['Agilent Technologies, E4440A, 1, A.11.13', 'agilent-psa'],
  ['Rohde&Schwarz,FSVA3044,1,1', 'rs-fs'],
  ['Rohde&Schwarz,FSW-26,1,1', 'rs-fs'],
  ['Rohde&Schwarz,ESR3,1,1', 'rs-fs'],
  ['RIGOL TECHNOLOGIES,DSA832E,1,1', 'rigol-dsa800'],
  ['Siglent Technologies,SSA3032X Plus,1,1', 'siglent-ssa3000x'],
  ['Agilent Technologies, E4423B, 1, 1', 'agilent-esg'],
  ['Hewlett-Packard, ESG-1000B, 1, 1', 'agilent-esg'],
  ['Agilent Technologies, N5182A, 1, A.01.86', 'keysight-mxg'],
  ['Keysight Technologies, N5172B, 1, 1', 'keysight-mxg'],
  ['Rohde&Schwarz,SMBV100B,1,1', 'rs-sm'],
  ['Rohde&Schwarz,SMW200A,1,1', 'rs-sm'],
  // These are other kinds of instrument with like names.
  ['Agilent Technologies,E4407B,1,1', undefined],
  ['Agilent Technologies,E4418B,1,1', undefined],
])('"%s" gets the driver %s', (identity, driver) => {
  expect(driverFor(identity, { ...ANALYSER_FAMILIES, ...GENERATOR_FAMILIES })).toBe(driver);
});
