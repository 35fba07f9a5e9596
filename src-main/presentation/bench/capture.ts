import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import type { InstrumentRecord } from '#shared/results/bench-run.ts';
import { DETECTORS, type Detector } from '#shared/study/detectors.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { indexOfLargest } from '../../core/numeric/lists.ts';
import { markedTitle } from './figures.ts';

interface CapturedTrace {
  frequenciesHz: number[];
  levelsDbm: number[];
  rbwHz: number;
  detector: Detector;
  simulated: boolean;
  instruments: InstrumentRecord[];
  warnings: string[];
}

export function captureBlocks(trace: CapturedTrace): Block[] {
  const { levelsDbm, simulated } = trace;
  const x = trace.frequenciesHz.map(mhzFromHz);
  const peak = indexOfLargest(levelsDbm);
  const invented = 'Simulated bench: this trace shows an invented device. It is not a measurement.';
  return [
    ...warningBlocks([...(simulated ? [invented] : []), ...trace.warnings]),
    {
      kind: 'figure',
      figure: {
        title: markedTitle('Captured trace', simulated),
        caption: 'Levels at the analyser input, before any antenna factor or cable loss.',
        x: { label: 'Frequency', unit: 'MHz' },
        y: { label: 'Level', unit: 'dBm' },
        series: [{ label: DETECTORS[trace.detector], kind: 'line', colour: 'blue', x, y: levelsDbm }],
      },
    },
    {
      kind: 'facts',
      facts: [
        { label: 'Analyser', value: trace.instruments[0].identity },
        {
          label: 'Trace',
          value: `${countOf(x.length, 'point')}, RBW ${formatQuantity(trace.rbwHz / 1000, 'kHz')}`,
        },
        {
          label: 'Highest',
          value: `${formatQuantity(levelsDbm[peak], 'dBm')} at ${formatQuantity(x[peak], 'MHz')}`,
        },
      ],
    },
  ];
}
