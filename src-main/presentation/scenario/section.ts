import type { ScenarioGroup } from '#shared/api/assessment.ts';
import { warningBlocks, type Block, type Section } from '#shared/content/blocks.ts';
import type { Assessment, Scan } from '#shared/results/assessment.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { sourcesOf, type AssessedStudy } from '../../core/assessment/sources.ts';
import { tuneReceiver, withAgc } from '../../core/receiver/tuned.ts';
import { formulaBlocks, tableBlocks, underHeading } from '../blocks.ts';
import { marginFormulas, productFormulas, receivedFormula } from './formulas.ts';
import { scanBlocks } from './scan.ts';
import { scenarioSpectrum, thresholdSpectrum } from './spectrum.ts';
import { channelTable, emitterTable, mechanismTable, orderTable, productTable } from './tables.ts';
import { scenarioFacts, verdictBlock } from './verdict.ts';

const REPORT_EMITTERS = 200;
const REPORT_PRODUCTS = 20;
/** Up to this many emitters, each one's level is worked out; past it, those of the emitters that matter. */
const WORKED_EMITTERS = 6;

export function scenarioBlocks(study: AssessedStudy, result: Assessment): Record<ScenarioGroup, Block[]> {
  const { receiver, emitters = [] } = study;
  const { intermodulation, mechanisms, governing } = result;
  const verdict = [verdictBlock(result)];
  if (!emitters.length) {
    const spectrum = thresholdSpectrum(receiver, result.threshold);
    return {
      verdict,
      spectrum,
      mechanisms: [],
      emitters: [],
      products: [],
      formulas: [],
      channels: [],
      warnings: [],
    };
  }

  const settled = withAgc(tuneReceiver(receiver), result.agc?.attenuationDb ?? 0);
  const sources = sourcesOf(study);
  const weighty = mechanisms.filter(
    (each) => each.verdict === 'fail' || [governing, 'intermodulation'].includes(each.mechanism),
  );
  const blamed = new Set(weighty.flatMap((each) => each.emitters));
  const formulas = [
    ...marginFormulas(result),
    ...intermodulation.strongest.slice(0, 1).flatMap((product) => productFormulas(settled, sources, product)),
    ...emitters.flatMap((emitter, i) =>
      emitters.length <= WORKED_EMITTERS || blamed.has(emitter.name)
        ? receivedFormula(emitter, result.emitters[i], receiver.antennaGainDbi)
        : [],
    ),
  ];
  const products = tableBlocks(
    productTable(intermodulation),
    intermodulation.orders.filter(({ count }) => count).length > 1 && orderTable(intermodulation),
  );
  return {
    verdict: [...verdict, { kind: 'facts', facts: scenarioFacts(result) }],
    mechanisms: tableBlocks(mechanismTable(result)),
    spectrum: scenarioSpectrum(settled, sources, intermodulation.strongest, blamed),
    emitters: tableBlocks(emitterTable(emitters, result)),
    products: products.length ? products : [{ kind: 'paragraph', text: mechanisms[0].note }],
    formulas: formulaBlocks(formulas),
    channels: tableBlocks(channelTable('Further channels', result.channels)),
    warnings: warningBlocks(result.warnings),
  };
}

function assumptions({ emitters = [] }: AssessedStudy, { intermodulation, cascade }: Assessment): string[] {
  return [
    "All emitters transmit at once, and the victim's antenna has its full gain towards each of them at every frequency. Path losses are medians.",
    'Each mechanism is judged alone against the whole allowance, and the worst governs.',
    "One product's parts from several stages add in voltage; different products add in power. Products made in the transmitters or in passive metalwork are not included.",
    intermodulation.orders.some(({ order }) => order === 5) &&
      'Fifth-order products are those of up to three emitters.',
    cascade.stages.some(({ kind }) => kind === 'mixer') &&
      'Products are counted on the tuned channel. Those that land on the image or another spurious response, or directly on the IF, are not included.',
    emitters.some(({ bandwidthKHz }) => bandwidthKHz) &&
      "A modulated emitter meets the filters at its centre frequency. Products are of distinct emitters: an emitter's own spectral regrowth and cross-modulation are not included.",
  ].filter((text) => text !== false);
}

export function scenarioSection(
  study: AssessedStudy,
  result: Assessment,
  { scan, advice = [] }: { scan?: Scan; advice?: Block[] },
): Section {
  const groups = scenarioBlocks(study, result);
  const { intermodulation } = result;
  const products = intermodulation.strongest.length
    ? [...tableBlocks(productTable(intermodulation, REPORT_PRODUCTS)), ...groups.products.slice(1)]
    : groups.products;
  const isNew = (warning: string): boolean => !result.warnings.includes(warning);
  const scanned = scan
    ? scanBlocks({ ...scan, warnings: scan.warnings.filter(isNew) }, study.receiver.frequencyMHz)
    : [];
  return {
    id: 'scenario',
    title: SECTION_NAMES.scenario,
    summary: [verdictBlock(result)],
    blocks: [
      ...underHeading('Emitters', tableBlocks(emitterTable(study.emitters ?? [], result, REPORT_EMITTERS))),
      ...underHeading('Margins', [...groups.verdict, ...groups.mechanisms]),
      ...underHeading('Intermodulation products', [...products, ...groups.spectrum]),
      ...underHeading('Calculation', groups.formulas),
      ...underHeading('Further channels', groups.channels),
      ...underHeading('Channel scan', scanned),
      ...underHeading('Advice', advice),
    ],
    assumptions: assumptions(study, result),
    warnings: result.warnings,
  };
}
