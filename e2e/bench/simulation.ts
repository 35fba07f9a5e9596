import { netlistLevelsDbm, netlistOf } from '#main/core/simulation/netlist.ts';
import { ScenarioTest } from '#main/core/simulation/scenario.ts';
import { hasNgspice, runNgspice } from '#main/core/simulation/testing/ngspice.ts';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import { fiftyEmitters, SUPERHET } from '#main/core/simulation/testing/receivers.ts';
import { twoToneTestOf } from '#main/core/simulation/threshold.ts';
import example from '#resources/examples/amps-lna-mixer.json' with { type: 'json' };
import { receiverSchema, type Receiver } from '#shared/study/receiver.ts';
import { medianMs, record } from './harness.ts';

const POINTS = 100;

/** Each run plans its sampling afresh. It also finds the wanted signal's gain, which the netlist does not. */
async function sweep(
  name: string,
  receiver: Receiver,
  { againstNgspice }: { againstNgspice: boolean },
): Promise<void> {
  const levelsDbm = netlistLevelsDbm(twoToneTestOf(receiver), POINTS);
  const value = await medianMs(
    () => {
      const test = twoToneTestOf(receiver);
      return levelsDbm.map((toneDbm) => test.at(toneDbm));
    },
    { runs: 15, warmUps: 5 },
  );
  record({ name: `${POINTS}-point two-tone sweep, ${name}`, value, unit: 'ms', goal: { atMost: 100 } });
  if (!againstNgspice) return;
  if (!hasNgspice()) return console.log('  ngspice is not installed: the comparison with it is skipped');
  const netlist = netlistOf(twoToneTestOf(receiver), levelsDbm);
  record({
    name: 'ngspice on the same sweep',
    value: await medianMs(() => runNgspice(netlist), { runs: 3, warmUps: 0 }),
    unit: 'ms',
    baseline: { name: 'the simulator', value },
    goal: { atLeast: 50, of: 'ratio' },
  });
}

await sweep('the published receiver', AMPS, { againstNgspice: true });
await sweep('LNA and mixer', receiverSchema.parse(example.receiver), { againstNgspice: true });
// ngspice waits for the filters to settle at each level, and takes a minute or two for this one.
await sweep('a superhet with four non-linear stages', SUPERHET, { againstNgspice: false });

record({
  name: 'Scenario of 50 emitters, to ±0.1 dB',
  value: await medianMs(() => new ScenarioTest({ receiver: AMPS, emitters: fiftyEmitters() }).run(), {
    runs: 1,
    warmUps: 0,
  }),
  unit: 'ms',
});
