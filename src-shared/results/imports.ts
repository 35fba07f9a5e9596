import type { ImportChoices, ImportKind } from '../api/imports.ts';
import type { Block } from '../content/blocks.ts';
import type { Path } from '../errors.ts';
import type { Change } from '../study/changes.ts';
import type { Detector } from '../study/detectors.ts';
import type { TraceUnit } from '../study/imported-file.ts';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

interface UnreadRow {
  /** From 1, as an editor or a spreadsheet counts. */
  line: number;
  text: string;
  reason: string;
}

/** What every reader says of the file itself. */
export interface Reading {
  /** The layout that was recognised, in words. */
  format: string;
  /** The first rows that could not be read; `unreadCount` counts them all. */
  unreadRows: UnreadRow[];
  unreadCount: number;
  /** Sentences for the user on how the file was read. The unread rows are summed up here too. */
  warnings: string[];
}

export interface Trace {
  /** Picks this trace as `column`. */
  name: string;
  /** Ascending. It may start at 0 Hz, which is no emission. */
  frequenciesHz: Float64Array;
  levels: Float64Array;
  /** dBuV/m is a field strength already: no antenna factor may be added to it. */
  unit: TraceUnit;
  /** Only where the file names one of these three. */
  detector?: Detector;
  /** The file's own word, which may be another detector, such as RMS or Sample. */
  detectorName?: string;
  rbwHz?: number;
  /** Relative decibels from a software radio, whatever unit the user gave them. */
  uncalibrated: boolean;
  /** The file says that a simulated instrument wrote it. */
  simulated: boolean;
}

/** An antenna factor, a cable's loss or a preamplifier's gain against frequency. */
export interface FactorTable {
  name: string;
  /** Ascending, without repeats. It may start at 0 Hz. */
  frequenciesHz: Float64Array;
  /** As the file has them. For a Touchstone file this is S21, so a cable's values are negative. */
  valuesDb: Float64Array;
  /** What the file says that the values are. `gain` is also given for S21: its loss is the negative. */
  quantity?: 'antenna-factor' | 'loss' | 'gain';
}

export interface TwoPort {
  frequenciesHz: Float64Array;
  s21Db: Float64Array;
  /** `noiseFigureDb` is from a source of the reference impedance. */
  noise: { frequencyHz: number; minimumNoiseFigureDb: number; noiseFigureDb: number }[];
}

/** One step of a two-tone sweep: levels per tone. IM3 in dBc has been made absolute. */
export interface SweepRow {
  inputDbm: number;
  fundamentalDbm: number;
  /** The higher of the two products, where the file has both. */
  im3Dbm: number;
  im3LowDbm?: number;
  im3HighDbm?: number;
}

export interface Sweep {
  /** In the file's order. */
  rows: SweepRow[];
  /** With dBFS the outputs are relative: IIP3 holds, but gain and OIP3 are not in dB and dBm. */
  outputUnit: 'dBm' | 'dBFS';
  /** It was exported from the simulated bench. */
  simulated: boolean;
}

/** Something that the file leaves open, and the choice that settles it. */
export interface Question {
  choice: keyof ImportChoices | 'kind';
  text: string;
}

/** How one column of an emitter list or a sweep is read. */
export interface ColumnUse {
  name: string;
  examples: string[];
  /** Absent while the user has to say. */
  role?: string;
  unit?: string;
  /** The units that the role can be given in; none for a name. */
  units: string[];
}

/** A choice that applies to this file. Its label and range are in `importChoicesSchema`. */
export interface Control {
  choice: Exclude<keyof ImportChoices, 'columns'>;
  /** What holds while the user has not chosen: as the file gives it, or as is usual. */
  found?: string | boolean;
  /** Values with their labels, where they depend on the file or the project. */
  options?: [value: string | number, label: string][];
}

/** One undoable edit of the study. */
export interface ImportEdit {
  changes: Change[];
  /** The first entry that it adds. */
  path: Path;
  summary: string;
}

export interface ImportPreview {
  /** Absent when the content does not tell. */
  kind?: ImportKind;
  controls: Control[];
  /** For an emitter list or a sweep: its columns, and the label of each role. */
  columns?: { uses: ColumnUse[]; roles: Record<string, string> };
  /** While there is one, the result is not to be used and there is no edit. */
  questions: Question[];
  blocks: Block[];
  /** What the `import` command prints under --json. */
  result: Reading & Record<string, unknown>;
  edit?: ImportEdit;
}
