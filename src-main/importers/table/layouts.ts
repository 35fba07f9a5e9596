/**
 * What sets one instrument's files apart from a plain table. Patterns see rows with their cells joined by tabs,
 * so they hold whichever separator the file was saved with.
 */
export interface Layout {
  label: string;
  /** Matches within the first rows. */
  mark: RegExp;
  /** The row after which a table starts. Without it, a table starts at the first row of numbers. */
  opens?: RegExp;
  /** The row at which a table ends. */
  closes?: RegExp;
  /** Captures a table's name in the rows above it. */
  tableName?: RegExp;
  /** The setting that lists the names of the level columns. */
  namesKey?: string;
  /** The setting that gives the level unit, where it is none of the usual ones. */
  levelUnitKey?: string;
  /** The unit of frequency settings that the instrument writes bare. */
  settingUnit?: 'Hz' | 'MHz';
  /** Where the frequency is, if not in the first column of numbers. */
  frequencyAt?: number;
  /** Which of several detector settings above a table belongs to it. */
  detectorAt?: 0 | -1;
  /** A second level column holds the minimum of an auto-peak detector. */
  minimumFollows?: boolean;
}

const TEKTRONIX = {
  closes: /^\[/,
  tableName: /^\[trace\].*\n([^\t\n]+)/gim,
  levelUnitKey: String.raw`\[trace\].*\n[^\t\n]*`,
};

const LAYOUTS: Layout[] = [
  {
    label: 'Rohde & Schwarz ASCII export',
    mark: /^type\t[^]*^(x-axis|x-unit|values)\t/im,
    opens: /^values\t\d/i,
    closes: /^(trace|scan|window)[\t ]/i,
    tableName: /^(trace[\t ]\d+)/gim,
    detectorAt: -1,
    minimumFollows: true,
  },
  {
    label: 'Rohde & Schwarz FSH or FPH',
    mark: /^instrument\t(fsh|fph|fsc|fpc|zvh|zph)/im,
    minimumFollows: true,
  },
  {
    label: 'Keysight X-series',
    mark: /^(all)?trace\b[^]*^number of points\t/im,
    opens: /^data(\t|$)/i,
    namesKey: 'trace name',
    settingUnit: 'Hz',
  },
  {
    label: 'Keysight N934xC or Siglent SSA',
    mark: /machine module\t/i,
    opens: /^trace data(\t|$)/i,
    closes: /^trace name\t/i,
    namesKey: 'trace name',
    settingUnit: 'Hz',
  },
  { label: 'Agilent N9320', mark: /^model:\tn932/im },
  { label: 'Agilent ESA', mark: /^model:\te\d{4}/im },
  {
    label: 'Agilent N9340',
    mark: /^system parameter:/im,
    levelUnitKey: String.raw`trace data:\(unit`,
    settingUnit: 'Hz',
  },
  {
    label: 'Keysight FieldFox',
    mark: /^! ?filetype csv/im,
    opens: /^begin\b/i,
    closes: /^end(\t|$)/i,
    namesKey: String.raw`data (?!unit)[^\t\n]*`,
  },
  { label: 'Rigol DSA800', mark: /^freq\t\tamp\b/im },
  { label: 'Rigol, with coded settings', mark: /^filetype\t\d/im, opens: /^data(\t|$)/i, settingUnit: 'Hz' },
  {
    label: 'Tektronix RSA, EMC-EMI',
    mark: /^emc-emi[^]*^\[global parameters\]/im,
    opens: /^x ?units\t/i,
    detectorAt: 0,
    ...TEKTRONIX,
  },
  {
    label: 'Tektronix RSA',
    mark: /^\[global parameters\]/im,
    opens: /^x ?stop\t/i,
    frequencyAt: 1,
    ...TEKTRONIX,
  },
  {
    label: 'Anritsu Spectrum Master',
    mark: /^<anritsu>/im,
    opens: /^# begin trace \w data/i,
    closes: /^# data done/i,
    tableName: /^# begin (trace \w) data/gim,
    settingUnit: 'MHz',
  },
  { label: 'Aim-TTi PSA', mark: /^model type: ?psa/im, levelUnitKey: 'reference level' },
];

export const joinRows = (rows: string[][]): string =>
  rows
    .map((cells) => cells.join('\t'))
    .join('\n')
    .replaceAll('\u00a0', ' ');

/** Undefined for a plain table. */
export function recogniseLayout(head: string[][]): Layout | undefined {
  const text = joinRows(head.map((cells) => cells.slice(0, 8).map((cell) => cell.slice(0, 80))));
  return LAYOUTS.find(({ mark }) => mark.test(text));
}
