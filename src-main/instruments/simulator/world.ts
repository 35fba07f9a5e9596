/** What lies between the simulated generators and the simulated analyser. Nothing in it is a measurement. */
import { normalSource } from '#main/core/measurement/noise.ts';
import { thermalNoiseDbm } from '#main/core/receiver/stages.ts';
import { amplitudeFromDb, dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import type { AnalyserState } from './analysers.ts';
import type { GeneratorState } from './generators.ts';

interface Device {
  gainDb: number;
  noiseFigureDb: number;
  iip3Dbm: number;
  /** Its oscillators in order. With `externalLo`, the first is the LO generator's. */
  oscillatorsHz: number[];
  externalLo: boolean;
  /** A filter after the non-linearity that passes only the channel at full gain. */
  filter?: { channelHz: number; rejectionDb: number };
}

export interface World {
  device: Device;
  inputLossesDb: [number, number];
  outputLossDb: number;
  /** At its mixer. */
  analyserIip3Dbm: number;
  /** Of the generators and the combiner together, at the device's input. */
  sourceIip3Dbm: number;
}

/** A spectral line, with its amplitude in √mW. */
interface Line {
  frequencyHz: number;
  amplitude: number;
}

const ANALYSER_NOISE_FIGURE_DB = 20;
const LEVEL_SCATTER_DB = 0.03;
const NOISE_SCATTER_DB = 0.7;
const PEAK_OVER_MEAN_NOISE_DB = 5;
const BEAT_SAMPLES = 64;

/** An invented device under test for trace capture: harmonics of a 48 MHz clock. */
const EMISSIONS: Line[] = Array.from({ length: 40 }, (_, i) => ({
  frequencyHz: 48e6 * (i + 1),
  amplitude: amplitudeFromDb(-52 - 14 * Math.log10(i + 1) - (i % 2) * 7),
}));

/**
 * Passes lines that are evenly spaced through y = x / √(1 + 2|x|²/IIP3), whose third-order term gives that intercept
 * and which saturates. The envelope is sampled over one beat, so the product formulas play no part.
 */
function distort(lines: Line[], iip3Dbm: number): Line[] {
  if (!lines.length) return lines;
  const iip3Mw = powerFromDb(iip3Dbm);
  const [first, second = first] = lines;
  const spacingHz = second.frequencyHz - first.frequencyHz;
  const phaseOf = (step: number, sample: number): number => (2 * Math.PI * step * sample) / BEAT_SAMPLES;
  const envelope = Array.from({ length: BEAT_SAMPLES }, (_, sample) => {
    let [re, im] = [0, 0];
    for (const { frequencyHz, amplitude } of lines) {
      const phase = phaseOf(spacingHz && (frequencyHz - first.frequencyHz) / spacingHz, sample);
      re += amplitude * Math.cos(phase);
      im += amplitude * Math.sin(phase);
    }
    const gain = 1 / Math.sqrt(1 + (2 * (re * re + im * im)) / iip3Mw);
    return [re * gain, im * gain];
  });
  return (spacingHz ? [0, 1, -1, 2, -2, 3] : [0]).map((step) => ({
    frequencyHz: first.frequencyHz + step * spacingHz,
    amplitude:
      envelope.reduce(
        (sum, [re, im], n) => sum + re * Math.cos(phaseOf(step, n)) + im * Math.sin(phaseOf(step, n)),
        0,
      ) / BEAT_SAMPLES,
  }));
}

const amplified = (lines: Line[], gainDb: number): Line[] =>
  lines.map((line) => ({ ...line, amplitude: line.amplitude * amplitudeFromDb(gainDb) }));

function throughDevice(lines: Line[], device: Device, lo: GeneratorState): Line[] {
  if (device.externalLo && !lo.on) return [];
  const oscillatorsHz = device.oscillatorsHz.map((hz, i) =>
    device.externalLo && i === 0 ? lo.frequencyHz : hz,
  );
  const { channelHz, rejectionDb = 0 } = device.filter ?? {};
  return distort(lines, device.iip3Dbm).map(({ frequencyHz, amplitude }) => ({
    frequencyHz: oscillatorsHz.reduce((hz, loHz) => Math.abs(hz - loHz), frequencyHz),
    amplitude: amplitude * amplitudeFromDb(device.gainDb - (frequencyHz === channelHz ? 0 : rejectionDb)),
  }));
}

/** Returns what the analyser shows for given settings, with seeded scatter. */
export function analyserView(
  world: World,
  [tone1, tone2, lo]: GeneratorState[],
): (analyser: AnalyserState) => number[] {
  const normal = normalSource(1);

  function arriving(wiring: string): Line[] {
    if (wiring === 'ANT') return EMISSIONS;
    const tones = [tone1, tone2].flatMap(({ on, frequencyHz, levelDbm, offsetDb }, i) =>
      on ? [{ frequencyHz, amplitude: amplitudeFromDb(levelDbm - offsetDb - world.inputLossesDb[i]) }] : [],
    );
    const source = distort(tones, world.sourceIip3Dbm);
    return amplified(
      wiring === 'THR' ? source : throughDevice(source, world.device, lo),
      -world.outputLossDb,
    );
  }

  return ({ startHz, stopHz, points, rbwHz, attenuationDb, offsetDb, wiring }) => {
    const { gainDb, noiseFigureDb } = world.device;
    const deviceNoise = wiring === 'DEV' ? powerFromDb(gainDb + noiseFigureDb - world.outputLossDb) : 0;
    const noiseDbm =
      thermalNoiseDbm(rbwHz / 1000) +
      dbFromPower(powerFromDb(ANALYSER_NOISE_FIGURE_DB + attenuationDb) + deviceNoise) +
      PEAK_OVER_MEAN_NOISE_DB;
    const powersMw = Array.from({ length: points }, () =>
      powerFromDb(noiseDbm + NOISE_SCATTER_DB * normal()),
    );
    const stepHz = (stopHz - startHz) / Math.max(1, points - 1);
    const lines = arriving(wiring);
    for (const line of wiring === 'ANT' ? lines : distort(lines, world.analyserIip3Dbm + attenuationDb)) {
      const lineMw = line.amplitude ** 2 * powerFromDb(LEVEL_SCATTER_DB * normal());
      for (let i = 0; i < points; i++) {
        // A peak detector keeps the highest level within each point's share of the span. The filter is Gaussian.
        const missHz = Math.max(0, Math.abs(startHz + i * stepHz - line.frequencyHz) - stepHz / 2);
        if (missHz < 4 * rbwHz) powersMw[i] += lineMw * 2 ** -(((2 * missHz) / rbwHz) ** 2);
      }
    }
    return powersMw.map((mw) => dbFromPower(mw) + offsetDb);
  };
}
