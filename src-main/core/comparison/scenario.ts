import type { OnProgress } from '#shared/api/method.ts';
import type { Intermodulation } from '#shared/results/assessment.ts';
import { AGREEMENT_DB, type Comparison, type ScenarioRun } from '#shared/results/simulation.ts';
import { countOf, formatFixed, formatMargin, formatQuantity } from '#shared/units/format.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { sourcesOf } from '../assessment/sources.ts';
import { findProducts } from '../intermodulation/products.ts';
import { sum } from '../numeric/lists.ts';
import { settleAgc, tuneReceiver } from '../receiver/tuned.ts';
import { ScenarioTest, type Scenario, type ScenarioMeasurement } from '../simulation/scenario.ts';
import type { Effect } from '../simulation/simulator.ts';
import { twoToneTestOf } from '../simulation/threshold.ts';
import { compare, isGeneral, REASONS, reasonsOf, traceGap, UNTRACED } from './differences.ts';
import { strongWantedWarnings } from './two-tone.ts';

const EFFECTS: Effect[] = [
  'second-order',
  'fifth-order',
  'image',
  'filter-slope',
  'interaction',
  'saturation',
];
const REGROWTH =
  'Spectral regrowth and cross-modulation of emitters beside the channel, which the calculation does not count';
const LINE_AT_EDGE =
  "A strong line lies at the channel's very edge, where the simulation's resolution cannot tell the side";
const NO_PRODUCT = 'The calculation finds no product in the channel';
const MANY_EMITTERS = 'Fifth-order products of four or five emitters, which the calculation does not count';
const MOST_EMITTERS_IN_A_PRODUCT = 3;
const FAR_SKIRT_DB = -20;
const TRACED_PRODUCTS = 100;
/** A control run that lowers the reading by this much has found its main source. */
const MAIN_SOURCE_DB = 6;

/** Runs a control. The result is against the full run, in dB. */
type Control = (without: Effect[]) => number;

/** The part of the distortion that is not regrowth, in dB. */
function productShareDb({ distortionDbm, regrowthDbm }: ScenarioMeasurement): number {
  if (distortionDbm === null || regrowthDbm === null) return 0;
  return dbFromPower(Math.max(1 - powerFromDb(regrowthDbm - distortionDbm), 0));
}

/** Where the simulated level comes from, when the calculation has none. */
function mainSources(run: ScenarioMeasurement, control: Control): string[] {
  if (run.lineAtEdge) return [LINE_AT_EDGE];
  if (productShareDb(run) < -MAIN_SOURCE_DB / 2) return [REGROWTH];
  const found = EFFECTS.filter((effect) => control([effect]) <= -MAIN_SOURCE_DB);
  const specific = found.filter((effect) => !isGeneral(effect));
  return found.length ? (specific.length ? specific : found).map((effect) => REASONS[effect]) : [UNTRACED];
}

/** A control that drops a term drops its products from the calculation too. */
function calculatedShareDb({ orders, totalDbm }: Intermodulation, without: Effect[]): number {
  const dropped = { 2: without.includes('second-order'), 3: false, 5: without.includes('fifth-order') };
  const keptMw = orders.map((each) => (dropped[each.order] ? 0 : powerFromDb(each.totalDbm ?? -Infinity)));
  return dbFromPower(sum(keptMw)) - (totalDbm ?? NaN);
}

/** What the run itself says about a gap that no control closes. */
function remainderOf(
  gapDb: number,
  run: ScenarioMeasurement,
  { strongest, totalDbm }: Intermodulation,
): string | undefined {
  if (run.uncertaintyDb === null)
    return `Sampling: ${countOf(run.records, 'record')} scatter too much to fix the level`;
  if (Math.abs(gapDb) <= run.uncertaintyDb + AGREEMENT_DB / 2)
    return `Sampling: ${countOf(run.records, 'record')} leave ±${formatQuantity(run.uncertaintyDb, 'dB')}, and more would narrow it`;
  if (run.lineAtEdge) return LINE_AT_EDGE;
  const skirts = strongest.filter(({ inChannelDb }) => inChannelDb < FAR_SKIRT_DB);
  const share = sum(skirts.map(({ levelDbm }) => powerFromDb(levelDbm - (totalDbm ?? NaN))));
  if (share < 0.5 && -dbFromPower(1 - share) < Math.abs(gapDb) - AGREEMENT_DB / 2) return undefined;
  return `Far skirts: ${formatFixed(100 * share, 0)} % of the calculated power comes from products that lie over 99 % outside the channel, where both spectra are approximate`;
}

function reasonsForGap(
  gapDb: number,
  run: ScenarioMeasurement,
  products: Intermodulation,
  control: Control,
): string[] {
  const regrowthDb = -productShareDb(run);
  // Where regrowth is most of the reading, what is left of it is too uncertain to trace further.
  if (regrowthDb > MAIN_SOURCE_DB && gapDb > 0)
    return [
      `${REGROWTH}. They come to ${formatQuantity(run.regrowthDbm, 'dBm')}, most of the simulated level.`,
    ];
  const counted = Math.abs(gapDb - regrowthDb) < Math.abs(gapDb) - 0.1 ? regrowthDb : 0;
  const gapWithout = (without: Effect[]): number =>
    gapDb - counted + control(without) - calculatedShareDb(products, without);
  const { reasons, remainingDb } = traceGap(gapDb - counted, EFFECTS, gapWithout);
  if (counted) reasons.unshift(`${REGROWTH} (${formatMargin(counted)}).`);
  // Without its fifth-order term a calculation that has nothing else leaves no gap to measure.
  const manyEmitters = (): boolean =>
    remainingDb > AGREEMENT_DB &&
    run.emitters.length > MOST_EMITTERS_IN_A_PRODUCT &&
    calculatedShareDb(products, ['fifth-order']) === -Infinity &&
    control(['fifth-order']) <= -MAIN_SOURCE_DB;
  const rest = remainderOf(remainingDb, run, products) ?? (manyEmitters() ? MANY_EMITTERS : undefined);
  return reasonsOf({ reasons, remainingDb }, rest);
}

function warningsOf({ receiver, emitters }: Scenario, run: ScenarioMeasurement): string[] {
  const warnings = [...run.warnings, ...strongWantedWarnings(twoToneTestOf(receiver))];
  if (run.leftOut.length)
    warnings.push(
      `The run leaves out ${countOf(run.leftOut.length, 'emitter')}, and so does the calculation beside it. The real interference may be higher.`,
    );
  if (run.saturated.length)
    warnings.push(
      `The waveform saturates ${run.saturated.join(', ')}. A real stage's curve differs from the polynomial's there, so the figures are rough.`,
    );
  if (run.distortionDbm !== null && run.uncertaintyDb === null)
    warnings.push(
      'The records scatter too much to give an interval, and the true level may be much higher. Ask for more records.',
    );
  if ((run.uncertaintyDb ?? 0) > AGREEMENT_DB)
    warnings.push(
      `The level is uncertain by ±${formatQuantity(run.uncertaintyDb, 'dB')}. Ask for more records to narrow it.`,
    );
  if (emitters.some(({ mask, floorDbcPerHz }) => (mask ?? floorDbcPerHz) !== undefined))
    warnings.push("The emitters' masks and noise floors are not simulated; the calculation assesses them.");
  if (run.directDbm !== null && (receiver.imageRejectionDb ?? receiver.selectivity) !== undefined)
    warnings.push(
      "Direct interference passes the chain's own filters and an ideal channel filter. The receiver's stated selectivity and image rejection are not applied.",
    );
  return warnings;
}

/** A control can take seconds, so none is run twice. */
function controlOf(test: ScenarioTest, progress?: OnProgress): Control {
  const levelsDbm = new Map<string, number>();
  const levelDbm = (without: Effect[]): number => {
    progress?.({ message: 'Tracing the difference from the calculation' });
    const present = without.filter((effect) => test.has(effect));
    const key = present.toSorted().join();
    const found = levelsDbm.get(key) ?? test.controlDbm(present);
    levelsDbm.set(key, found);
    return found;
  };
  return (without) => levelDbm(without) - levelDbm([]);
}

/** The simulated scenario, set beside the calculation for the same emitters. */
export function checkScenario(scenario: Scenario, progress?: OnProgress): ScenarioRun {
  const all = sourcesOf(scenario);
  const test = new ScenarioTest(scenario);
  const run = test.run(progress);
  const sources = all.filter(({ name }) => run.emitters.includes(name));
  const settled = settleAgc(tuneReceiver(scenario.receiver), sources);
  const products = findProducts(settled, sources, { strongest: TRACED_PRODUCTS });
  const control = controlOf(test, progress);
  const levels = { calculated: products.totalDbm, simulated: run.distortionDbm };
  const comparison: Comparison[] = [
    compare({ quantity: 'Intermodulation in the channel', unit: 'dBm', ...levels }, (differenceDb) => {
      if (differenceDb !== null) return reasonsForGap(differenceDb, run, products, control);
      if (run.distortionDbm !== null)
        return [NO_PRODUCT, ...mainSources(run, control)].map((sentence) => `${sentence}.`);
      return [
        "The calculated products lie under the simulation's floor, or beyond the spectra that it keeps.",
      ];
    }),
  ];
  if (run.agcDb !== null)
    comparison.push(
      compare(
        { quantity: 'AGC attenuation', unit: 'dB', calculated: settled.chain.agcDb, simulated: run.agcDb },
        () => [
          "The simulated AGC measures the waveform itself, after the earlier stages' compression and filter slopes.",
        ],
      ),
    );
  return { ...run, comparison, warnings: warningsOf(scenario, run) };
}
