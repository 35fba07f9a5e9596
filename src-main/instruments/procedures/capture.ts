import type { CaptureSettings } from '#shared/study/bench.ts';
import { DETECTORS } from '#shared/study/detectors.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { frequencyAt, type Spectrum, type SweepSettings } from '../drivers/analyser.ts';
import type { Rig } from './rig.ts';

export interface Capture {
  spectrum: Spectrum;
  /** As the analyser took them. */
  settings: SweepSettings;
  warnings: string[];
}

function warningsOn(spectrum: Spectrum, settings: SweepSettings, askedRbwHz: number): string[] {
  const stepHz = frequencyAt(spectrum, 1) - spectrum.startHz;
  return [
    settings.rbwHz !== askedRbwHz &&
      `The analyser took a resolution bandwidth of ${formatQuantity(settings.rbwHz, 'Hz')}, not ${formatQuantity(askedRbwHz, 'Hz')}.`,
    settings.detector !== 'peak' &&
      stepHz > settings.rbwHz &&
      `The points lie ${formatQuantity(stepHz, 'Hz')} apart, more than the bandwidth, so this detector can miss an emission. Capture a narrower span.`,
    spectrum.levelsDbm.some((levelDbm) => levelDbm > settings.referenceDbm) &&
      'The trace passes the reference level, so the analyser may be overloaded. Raise that level and the attenuation.',
  ].filter((warning) => warning !== false);
}

/** Keeps the highest level at each frequency over the sweeps. No generator is touched. */
export async function captureTrace(
  rig: Rig,
  {
    startMHz,
    stopMHz,
    rbwHz = 100_000,
    detector = 'peak',
    referenceDbm = -10,
    attenuationDb = 10,
    sweeps = 1,
  }: CaptureSettings,
  onSweep: (done: number, total: number) => void,
): Promise<Capture> {
  const analyser = await rig.analyser();
  await rig.rewireIfSimulated('ANT');
  const [startHz, stopHz] = [startMHz, stopMHz].map(hzFromMHz);
  const settings = await analyser.prepare({ startHz, stopHz, rbwHz, detector, referenceDbm, attenuationDb });
  onSweep(0, sweeps);
  const spectrum = await analyser.sweep();
  for (let done = 1; done < sweeps; done++) {
    onSweep(done, sweeps);
    const { levelsDbm } = await analyser.sweep();
    spectrum.levelsDbm = spectrum.levelsDbm.map((levelDbm, i) => Math.max(levelDbm, levelsDbm[i]));
  }
  return { spectrum, settings, warnings: warningsOn(spectrum, settings, rbwHz) };
}

/** The capture as a table that the trace reader takes, with its record in comment lines. */
export function csvFromCapture(
  { spectrum, settings, warnings }: Capture,
  rig: Rig,
  capturedAt: string,
): string {
  const [{ identity, address }] = rig.instruments;
  const comments = [
    ['Instrument', identity],
    ['Address', address.trim()],
    ['Captured', capturedAt],
    ['Simulated', rig.simulated ? 'yes' : 'no'],
    ['RBW (Hz)', settings.rbwHz],
    ['Detector', DETECTORS[settings.detector]],
    ['Attenuation (dB)', settings.attenuationDb],
    ...warnings.map((warning) => ['Warning', warning]),
    ...rig
      .takeLog()
      .map(({ command, reply }) => ['Command', reply === undefined ? command : `${command} -> ${reply}`]),
  ];
  return [
    // Without commas a comment stays one cell in a spreadsheet, so no reply can open a formula.
    ...comments.map(([key, value]) => `# ${key}: ${String(value).replace(/[,;"]/g, ' ')}`),
    'Frequency (Hz),Level (dBm)',
    ...spectrum.levelsDbm.map(
      (levelDbm, i) => `${frequencyAt(spectrum, i).toFixed(1)},${levelDbm.toFixed(3)}`,
    ),
    '',
  ].join('\n');
}
