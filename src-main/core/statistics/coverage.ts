/** What a run can and cannot judge, and where it stretches a model. None of it depends on the events. */
import type { Risk } from '#shared/results/statistics.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { emitterWarnings, offsetWarnings } from '../assessment/warnings.ts';
import { findProducts } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { permittedField } from '../limits/permitted.ts';
import { findRule } from '../limits/rules.ts';
import { couplingsOf } from '../mechanisms/couplings.ts';
import { intermodulationMechanism, linearMechanisms } from '../mechanisms/margins.ts';
import { tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import { operatingWarnings, provenanceWarnings } from '../receiver/warnings.ts';
import { comparedRule } from './derived-limit.ts';
import { frequenciesHzOf, type StatisticsStudy } from './populations.ts';
import { Sampler, type Carrier } from './sampler.ts';

export interface Coverage {
  /** In the order of MECHANISM_ORDER. */
  mechanisms: Pick<Risk, 'assessed' | 'note'>[];
  warnings: string[];
}

/** Too weak to break or compress anything, so that a verdict on such sources tells only what is missing. */
const FAINT_DBM = -1000;

function mechanismCoverage(tuned: TunedReceiver, carriers: readonly Carrier[]): Coverage['mechanisms'] {
  const couple = couplingsOf(tuned);
  const lacks = ({ frequencyHz, signal }: Carrier): boolean[] =>
    Object.values(couple(frequencyHz, signal)).map((coupling) => coupling === null);
  // Of each population, one channel for each way of lacking inputs, so that a note counts no channel as an emitter.
  const samples = new Map(carriers.map((carrier) => [`${lacks(carrier).join()} ${carrier.name}`, carrier]));
  const sources = [...samples.values()].map((carrier) => ({ ...carrier, levelDbm: FAINT_DBM }));
  const judging = { ...tuned, allowedDbm: Infinity };
  return [
    intermodulationMechanism(judging, findProducts(tuned, [])),
    ...linearMechanisms(judging, sources),
  ].map(({ mechanism, verdict, note }) => {
    if (verdict === 'pass') return { assessed: true, note: '' };
    return { assessed: false, note: mechanism === 'intermodulation' ? 'No stage has an IIP3.' : note };
  });
}

function populationWarnings(study: StatisticsStudy, index: number): string[] {
  const population = study.populations[index];
  const rules = [comparedRule(study, index)];
  if (population.rule !== undefined) rules.push(findRule(population.rule, study.limitLines));
  const frequenciesHz = frequenciesHzOf(population);
  const ruleWarnings = frequenciesHz.flatMap((frequencyHz) =>
    rules
      .map((rule) => permittedField(rule, frequencyHz))
      .flatMap((field) => (field.permitted ? field.warnings : [])),
  );
  // The lowest channel has the widest near field.
  const frequencyMHz = mhzFromHz(frequenciesHz.reduce((lowest, hz) => Math.min(lowest, hz)));
  const { name, propagation, referenceDistanceM, minDistanceM, maxDistanceM } = population;
  const edgeWarnings = [minDistanceM, maxDistanceM].flatMap((distanceM) =>
    emitterWarnings([{ name, frequencyMHz, distanceM, referenceDistanceM, propagation }]),
  );
  return [...edgeWarnings, ...new Set(ruleWarnings)];
}

function asSource({ name, population, frequencyHz, signal }: Carrier): Source {
  const channel = population === null ? '' : ` at ${formatQuantity(mhzFromHz(frequencyHz), 'MHz')}`;
  return { name: name + channel, frequencyHz, signal, levelDbm: FAINT_DBM };
}

export function coverageOf(study: StatisticsStudy): Coverage {
  const tuned = tuneReceiver(study.receiver);
  const { carriers } = new Sampler(study);
  const sources = carriers.map(asSource);
  const warnings = [
    ...provenanceWarnings(study.receiver),
    ...operatingWarnings(tuned, sources),
    ...offsetWarnings(tuned, sources),
    ...emitterWarnings(study.emitters ?? []),
    ...study.populations.flatMap((_, index) => populationWarnings(study, index)),
  ];
  return { mechanisms: mechanismCoverage(tuned, carriers), warnings: [...new Set(warnings)] };
}
