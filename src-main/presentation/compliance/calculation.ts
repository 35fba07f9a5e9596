import type { Block, Formula } from '#shared/content/blocks.ts';
import { texNumber } from '#shared/content/math.ts';
import type { Check, Compliance, Emission, Measurement } from '#shared/results/compliance.ts';
import type { Emissions } from '#shared/study/emissions.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import type { Rule } from '../../core/limits/rule.ts';
import { distanceGainDb, slopeDbPerDecade } from '../../core/limits/table.ts';
import { equation, texLevel } from '../formula.ts';

function fieldFormula({ terms, fieldDbuvPerM, detector, source }: Measurement): Formula[] {
  if (!terms) return [];
  const { readingDbuv, antennaFactorDbPerM, cableLossDb, preamplifierGainDb } = terms;
  const added = [readingDbuv, antennaFactorDbPerM, cableLossDb].map(texLevel).join(' + ');
  return [
    equation({
      label: `Field strength, ${detector}`,
      value: fieldDbuvPerM,
      unit: 'dBµV/m',
      symbol: 'E',
      sides: ['V + K + L_\\text{cable} - G_\\text{pre}', `${added} - ${texLevel(preamplifierGainDb)}`],
      source: `The reading in dBµV (dBm + 106.99) of ${source}, the antenna factor, the cable loss and the preamplifier gain.`,
    }),
  ];
}

function levelFormula(emission: Emission, check: Check, measured: Measurement, dutyCycle = 1): Formula[] {
  const isAveraged = check.evidence === 'pulse-averaged';
  if (!isAveraged && !emission.ruleCorrectionDb) return [];
  const [symbols, numbers, source] = isAveraged
    ? [
        '+ 20\\log D',
        `+ 20\\log ${texNumber(dutyCycle)}`,
        'Pulse averaging with the duty cycle D, for flat pulses: 47 CFR §15.35(c).',
      ]
    : ['- C', `- ${texLevel(emission.ruleCorrectionDb)}`, "The rule's correction of readings up to 15 MHz."];
  return [
    equation({
      label: isAveraged ? 'Average level' : 'Corrected level',
      value: check.levelDbuvPerM,
      unit: 'dBµV/m',
      symbol: 'E_\\text{level}',
      sides: [`E ${symbols}`, `${texLevel(measured.fieldDbuvPerM)} ${numbers}`],
      source,
    }),
  ];
}

function limitFormula(
  { frequencyMHz, limitStatedAtM, distanceM, basis }: Emission,
  check: Check,
  rule: Rule,
): Formula[] {
  if (limitStatedAtM === null || limitStatedAtM === distanceM) return [];
  const frequencyHz = hzFromMHz(frequencyMHz);
  const slope = slopeDbPerDecade(rule, frequencyHz);
  const statedDb =
    check.limitDbuvPerM - distanceGainDb(rule, frequencyHz, { fromM: limitStatedAtM, toM: distanceM });
  return [
    equation({
      label: `Limit at ${formatQuantity(distanceM, 'm')}`,
      value: check.limitDbuvPerM,
      unit: 'dBµV/m',
      symbol: 'E_\\text{lim}',
      sides: [
        `E_0 + ${slope}\\log\\frac{d_0}{d}`,
        `${texLevel(statedDb)} + ${slope}\\log\\frac{${texNumber(limitStatedAtM)}}{${texNumber(distanceM)}}`,
      ],
      source: `${basis}, which states the limit at ${formatQuantity(limitStatedAtM, 'm')}.`,
    }),
  ];
}

/** The worst emission that has a margin, from its reading to that margin. */
export function sampleCalculation({ emissions }: Compliance, { dutyCycle }: Emissions, rule: Rule): Block[] {
  const emission = emissions.find(({ marginDb }) => marginDb !== null);
  const check = emission?.checks.find(({ marginDb }) => marginDb === emission.marginDb);
  const measured = emission?.measurements.find(({ detector }) => detector === check?.readWith);
  if (!emission || !check || !measured || check.levelDbuvPerM === null) return [];
  const margin = equation({
    label: `Margin to the ${check.detector} limit`,
    value: check.marginDb,
    unit: 'dB',
    margin: true,
    symbol: 'M',
    sides: [
      'E_\\text{lim} - E_\\text{level}',
      `${texLevel(check.limitDbuvPerM)} - ${texLevel(check.levelDbuvPerM)}`,
    ],
    source: `${emission.basis}. A pass needs a margin of at least ${formatQuantity(emission.guardBandDb, 'dB')}.`,
  });
  return [
    { kind: 'heading', text: `Sample calculation, at ${formatQuantity(emission.frequencyMHz, 'MHz')}` },
    {
      kind: 'formulas',
      formulas: [
        ...fieldFormula(measured),
        ...levelFormula(emission, check, measured, dutyCycle),
        ...limitFormula(emission, check, rule),
        margin,
      ],
    },
  ];
}
