import { InputError } from '#shared/errors.ts';
import type { Trace } from '#shared/results/imports.ts';
import { TRACE_UNITS, type TraceUnit } from '#shared/study/imported-file.ts';
import { countOf, formatCount } from '#shared/units/format.ts';
import {
  chooseNamed,
  findCurves,
  LARGEST_DB,
  narrowed,
  pointsOf,
  withUniqueNames,
  type Curve,
} from './curves.ts';
import { isRadioSweep, readRadioSweeps } from './radio-sweep.ts';
import type { Source } from './source.ts';
import { isTouchstone } from './touchstone.ts';
import { numberSettings, textSettings } from './table/settings.ts';
import { unitNamed, wordsOf, type Unit } from './table/units.ts';

/** A trace whose unit is absent while the user has yet to give it. */
export type FoundTrace = Omit<Trace, 'unit'> & {
  unit?: TraceUnit;
  statedFrequencyUnit?: string;
  statedUnit?: string;
};

/** A file's traces. Each is worked out only when it is asked for. */
export interface TraceEntry {
  name: string;
  parts?: string[];
  /** Made from the file's traces, such as their maximum. */
  derived?: boolean;
  read(): FoundTrace;
}

const NOT_A_LEVEL =
  /\b(limit|lim\b|margin|delta|height|azimuth|angle|phase|time|date|rbw|corr(?!ected)|factor|uncertainty|temp|grenzwert)/;

const AUTO_PEAK_MINIMUM = /\bmin(imum)?\b(?! hold)/;

export const isTraceUnit = (base: string | undefined): base is TraceUnit =>
  base !== undefined && base in TRACE_UNITS;

function levelUnitOf({ choices, findings }: Source, stated: Unit | undefined): Unit | undefined {
  const relative = stated?.base === 'dB' || stated?.base === 'dBFS';
  if (stated && !relative && !isTraceUnit(stated.base))
    throw new InputError(
      `The values are in ${stated.symbol}. A trace must be a power, a voltage or an electric field strength.`,
    );
  const known = relative ? undefined : stated;
  const chosen = choices.levelUnit && unitNamed(choices.levelUnit);
  if (!chosen && !known) findings.ask('levelUnit', 'The file does not give the unit of its levels.');
  if (!chosen || !known || chosen.base === known.base) return known ?? chosen;
  findings.warn(
    `The file gives its levels in ${known.symbol}, but ${chosen.symbol} was chosen. The numbers were not converted.`,
  );
  return chosen;
}

function detectorFrom(name: string): Trace['detector'] {
  const words = wordsOf(name).join(' ');
  if (/quasi|\bqp|\bq peak/.test(words)) return 'quasi-peak';
  if (/\b(min|neg|rms)/.test(words)) return undefined;
  if (/peak|pk\b|^pos/.test(words)) return 'peak';
  return /\b(c|cispr)?(av|avg|average)\b/.test(words) ? 'average' : undefined;
}

function detectorNameOf({ layout }: Source, curve: Curve, isFirstTable: boolean): string | undefined {
  if (!layout && detectorFrom(curve.name) && !/hold/.test(curve.words))
    return curve.name.replace(/ ?[[(（].*/, '');
  const rows = textSettings(
    curve.pieces[0].table.heading,
    '(?:trace )?detector(?: type)?(?=[:=\\t])|detection',
  );
  const names = rows
    .map((cells) => cells[curve.index] ?? cells[0] ?? '')
    .filter((name) => /^\+?\p{L}/u.test(name));
  if (layout?.detectorAt === 0) return isFirstTable ? names[0] : undefined;
  return layout?.detectorAt === -1 || new Set(names).size === 1 ? names.at(-1) : undefined;
}

function rbwOf({ layout, findings }: Source, headings: string[]): number | undefined {
  const bare = layout?.settingUnit && unitNamed(layout.settingUnit);
  const given =
    headings
      .map((heading) => numberSettings(heading, 'rbw|res(?:olution)? ?(?:bandwidth|bw)'))
      .find(({ length }) => length) ?? [];
  const all = new Set(
    given.flatMap(({ value, unit = bare }) =>
      unit?.base === 'Hz' && value > 0 ? [Number(unit.toBase(value).toPrecision(9))] : [],
    ),
  );
  if (all.size > 1)
    findings.warn('The scan has ranges with different resolution bandwidths, so none was taken.');
  return all.size === 1 ? [...all][0] : undefined;
}

function checkAgainstHeading({ findings }: Source, curve: Curve, unit: Unit | undefined): void {
  const { heading, lines } = curve.pieces[0].table;
  const declared = numberSettings(heading, 'values|num(?:ber)? ?(?:of )?points').at(-1)?.value;
  if (declared !== undefined && lines.length < declared && curve.pieces.length === 1)
    findings.warn(
      `The file announces ${countOf(declared, 'point')} but holds ${formatCount(lines.length)}. It may have been cut short, even within its last number.`,
    );
  if (/(^|\t)dete[ck]tor(\t[^\n]*)?$/i.test(heading) && curve.parts.length)
    findings.warn(
      'The column of detectors is not read: every row gets the same detector. Import the rows of each detector as a file of their own.',
    );
  const transducer = textSettings(heading, '(?:primary |secondary )?transducer')
    .map(([name = '']) => name)
    .find((name) => /[\p{L}\d]/u.test(name) && !/^(off|none)$/i.test(name));
  if (transducer && unit?.base !== 'dBuV/m')
    findings.warn(
      `The instrument has applied a transducer ("${transducer}"). Do not add the same correction again.`,
    );
}

function traceFromCurve(source: Source, curve: Curve): FoundTrace {
  const unit = levelUnitOf(source, curve.unit);
  const { frequenciesHz, values } = pointsOf(source, curve, unit);
  if (values.length > 1 && frequenciesHz[0] === frequenciesHz.at(-1))
    throw new InputError('Every row has the same frequency. A zero-span trace cannot be imported.');
  if (curve.unit && unit === curve.unit && isTraceUnit(unit.base) && unit.symbol !== TRACE_UNITS[unit.base])
    source.findings.warn(`The levels were converted from ${unit.symbol} to ${TRACE_UNITS[unit.base]}.`);
  checkAgainstHeading(source, curve, unit);
  const tables = source.tables();
  const { table } = curve.pieces[0];
  const detectorName = detectorNameOf(source, curve, table === tables[0]);
  return {
    name: curve.name,
    frequenciesHz,
    levels: values,
    unit: isTraceUnit(unit?.base) ? unit.base : undefined,
    detector: detectorName === undefined ? undefined : detectorFrom(detectorName),
    detectorName,
    rbwHz: rbwOf(source, [table.heading, tables[0].heading]),
    uncalibrated: curve.unit?.base === 'dBFS',
    simulated: textSettings(tables[0].heading, 'simulated').some(([answer]) => /^(yes|true)$/i.test(answer)),
    statedFrequencyUnit: curve.frequencyUnit?.symbol,
    statedUnit: isTraceUnit(curve.unit?.base) ? curve.unit.symbol : undefined,
  };
}

/** Leaves out what stands beside the traces: unused traces, an auto-peak minimum, limits and margins. */
function levelCurves({ layout }: Source, curves: Curve[]): Curve[] {
  return narrowed(curves, [
    ({ pieces, unit }) =>
      pieces[0].value.numbers.values.some(
        (value) => Math.abs(unit ? unit.toBase(value) : value) <= LARGEST_DB,
      ),
    ({ index, words }) => (words ? !AUTO_PEAK_MINIMUM.test(words) : !(layout?.minimumFollows && index === 1)),
    ({ words }) => !NOT_A_LEVEL.test(words),
    ({ unit }) => isTraceUnit(unit?.base),
  ]);
}

export function findTraces(source: Source): TraceEntry[] {
  if (isRadioSweep(source.head)) {
    const unit = levelUnitOf(source, undefined)?.base;
    return readRadioSweeps(source).map(({ name, derived, points }) => ({
      name,
      derived,
      read: () => {
        const { frequenciesHz, values } = points();
        return {
          name,
          frequenciesHz,
          levels: values,
          unit: isTraceUnit(unit) ? unit : undefined,
          uncalibrated: true,
          simulated: false,
          statedFrequencyUnit: 'Hz',
        };
      },
    }));
  }
  if (isTouchstone(source))
    throw new InputError('The file is Touchstone: it holds S-parameters, not a trace.');
  const curves = withUniqueNames(levelCurves(source, findCurves(source)));
  return curves.map((curve) => ({
    name: curve.name,
    parts: curve.parts,
    read: () => traceFromCurve(source, curve),
  }));
}

export function chooseTrace({ choices }: Source, entries: TraceEntry[]): TraceEntry {
  return choices.column === undefined ? entries[0] : chooseNamed(entries, choices.column);
}
