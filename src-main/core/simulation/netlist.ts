/** The chain and its two-tone test as a netlist for ngspice. One tone offset becomes 1 kHz. */
import { formatExact } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import type { Model, ModelStage } from './model.ts';
import { sweepLevelsDbm } from './threshold.ts';
import { dbmFromPeakSquared, type Transfer } from './transfer.ts';
import type { TwoToneTest } from './two-tone.ts';

const PERIOD_S = 1e-3;
const STEPS_PER_PERIOD = 1024;
const STEP_S = PERIOD_S / STEPS_PER_PERIOD;
/** ngspice starts with short steps and ends on one. The measured period keeps clear of both. */
const SPARE_STEPS = { start: 24, end: 8 };
/** Each mixer moves the channel from one of these to the other. No harmonic or image of low order falls on either. */
const CHANNELS_KHZ = [40, 17];
const LO_KHZ = CHANNELS_KHZ[0] + CHANNELS_KHZ[1];
const BANK = { resistanceOhm: 1000, bandwidthHz: 500, settlingPeriods: 20, furtherPeriods: 3 };
/** Further under saturation than this, the product sinks into a transient analysis's rounding noise. */
const LOWEST_DRIVE_DB = -40;

/** Multiples of the two tones: the tones with four products on either side. */
const NEAR_LINES = [-4, -3, -2, -1, 0, 1, 2, 3, 4, 5].map((k) => [1 - k, k]);
/** The second-order lines through which two stages make a third-order product together. */
const EVEN_LINES = [
  [-1, 1],
  [2, 0],
];

interface Tones {
  realHz: number[];
  scaledKHz: number[];
}

const number = (value: number): string => `(${Number(value.toPrecision(12))})`;
const lineAt = ([m1, m2]: number[], [f1, f2]: number[]): number => Math.abs(m1 * f1 + m2 * f2);
const cosine = (frequencyKHz: number): string => `cos(2*pi*${frequencyKHz}e3*time)`;

/** A line break would end the comment, and ngspice can run shell commands. */
const comment = (text: string): string => `* ${text.replaceAll('−', '-').replace(/[^\w .,:;()+=/'-]/g, '?')}`;

class Circuit {
  readonly lines: string[] = [];
  node = 'in';
  banks = 0;

  /** A behavioural source, which becomes the chain's last node. */
  source(name: string, expression: string): void {
    this.lines.push(`B${name} ${name} 0 V = ${expression}`);
    this.node = name;
  }

  curve(name: string, { a2, a3, a5, lowV, highV }: Transfer): void {
    this.source(`${name}rail`, `min(max(v(${this.node}), ${number(lowV)}), ${number(highV)})`);
    const x = `v(${this.node})`;
    const terms = [0, a2, a3, 0, a5].flatMap((a, i) =>
      a ? [[number(a), ...Array<string>(i + 1).fill(x)].join('*')] : [],
    );
    if (!terms.length) return;
    // On a node of its own, in nanovolts, the distortion is solved to a tolerance relative to itself.
    this.source(`${name}nv`, `1e9*(${terms.join(' + ')})`);
    this.source(`${name}curve`, `${x} + 1e-9*v(${this.node})`);
  }

  /**
   * A resistor in series with one LC tank a line. At a tank's resonance no current flows and the whole input stands
   * across that tank, so each line gets its own gain with no phase shift. All else falls across the resistor.
   */
  bank(name: string, gains: Map<number, number>, otherGain: number): void {
    const nodes = [...Array.from({ length: gains.size }, (_, i) => `${name}t${i}`), '0'];
    const farads = 1 / (2 * Math.PI * BANK.bandwidthHz * BANK.resistanceOhm);
    const terms = [`${number(otherGain)}*v(${this.node},${nodes[0]})`];
    this.lines.push(`R${name} ${this.node} ${nodes[0]} ${BANK.resistanceOhm}`);
    [...gains].forEach(([frequencyKHz, gain], i) => {
      // The trapezoidal rule lowers a resonance, so each is set as much higher.
      const omega = (2 / STEP_S) * Math.tan(Math.PI * frequencyKHz * 1e3 * STEP_S);
      const across = `${nodes[i]} ${nodes[i + 1]}`;
      this.lines.push(
        `L${name}t${i} ${across} ${(1 / (omega ** 2 * farads)).toPrecision(12)} ; ${frequencyKHz} kHz`,
        `C${name}t${i} ${across} ${farads.toPrecision(12)}`,
      );
      if (gain) terms.push(`${number(gain)}*v(${i + 1 < gains.size ? across.replace(' ', ',') : nodes[i]})`);
    });
    this.source(name, terms.join('\n+ + '));
    this.banks++;
  }

  gain(name: string, { gainDbAt }: ModelStage, { realHz, scaledKHz }: Tones, lines: number[][]): void {
    const gainAt = (line: number[]): number => amplitudeFromDb(gainDbAt(lineAt(line, realHz)));
    const gains = new Map(lines.map((line) => [lineAt(line, scaledKHz), gainAt(line)]));
    const harmonicGain = gainAt([2, 1]);
    if ([...gains.values()].some((gain) => gain !== harmonicGain)) this.bank(name, gains, harmonicGain);
    else this.source(name, `${number(harmonicGain)}*v(${this.node})`);
  }
}

function chainCircuit({ stages, agc }: Model, input: Tones): { circuit: Circuit; output: Tones } {
  const circuit = new Circuit();
  const lines = [...NEAR_LINES, ...(stages.some(({ transfer }) => transfer?.a2) ? EVEN_LINES : [])];
  let tones = input;
  stages.forEach((stage, i) => {
    const name = `s${i + 1}`;
    if (agc?.stage === i) {
      circuit.lines.push('', comment('AGC: the control section sets Vagc from the level at the detector.'));
      circuit.source('detector', `v(${circuit.node})`);
      circuit.lines.push('Vagc agc 0 dc 1');
      circuit.source('levelled', 'v(agc)*v(detector)');
    }
    circuit.lines.push('', comment(`Stage ${i + 1}: ${stage.name}`));
    if (stage.transfer) circuit.curve(name, stage.transfer);
    circuit.gain(name, stage, tones, lines);
    const { loHz } = stage;
    if (loHz === null) return;
    const sumsKHz = NEAR_LINES.slice(3, -3).map((line) => LO_KHZ + lineAt(line, tones.scaledKHz));
    tones = {
      realHz: tones.realHz.map((frequencyHz) => Math.abs(frequencyHz - loHz)),
      scaledKHz: tones.scaledKHz.map((frequencyKHz) => LO_KHZ - frequencyKHz),
    };
    circuit.source(`${name}mix`, `2*v(${circuit.node})*${cosine(LO_KHZ)}`);
    // The sum band would drive a later stage, or come back through a later mixer.
    const minds = (later: ModelStage, j: number): boolean =>
      j > i && (later.transfer !== null || later.loHz !== null || agc?.stage === j);
    if (!stages.some(minds)) return;
    const kept = NEAR_LINES.map((line): [number, number] => [lineAt(line, tones.scaledKHz), 1]);
    circuit.bank(`${name}if`, new Map([...kept, ...sumsKHz.map((kHz): [number, number] => [kHz, 0])]), 0);
  });
  circuit.source('out', `v(${circuit.node})`);
  return { circuit, output: tones };
}

function controlSection({ agc }: Model, banks: number, outputKHz: number[], levelsDbm: number[]): string[] {
  const settling = banks ? BANK.settlingPeriods + BANK.furtherPeriods * (banks - 1) : 0;
  const stopS = (settling + 1) * PERIOD_S + (SPARE_STEPS.start + SPARE_STEPS.end) * STEP_S;
  const voltDbm = number(dbmFromPeakSquared(1));
  const analysis = (node: string): string[] => [
    `  tran ${STEP_S} ${stopS.toPrecision(12)} ${settling * PERIOD_S} ${STEP_S}`,
    `  let last = length(time) - ${SPARE_STEPS.end}`,
    `  let first = last - ${STEPS_PER_PERIOD - 1}`,
    '  let t = time[first,last]',
    `  let y = v(${node})[first,last]`,
  ];
  const level = (name: string, frequencyKHz: number): string =>
    `  let ${name} = db(2*mean(y*exp(j(2*pi*${frequencyKHz}e3*t)))) + ${voltDbm}`;
  const settleAgc = agc
    ? [
        ...analysis('detector'),
        `  let excess = db(2*mean(y*y))/2 + ${voltDbm} - ${number(agc.attackDbm)}`,
        `  let held = 10^(-min(max(excess, 0), ${agc.rangeDb})/20)`,
        '  alter Vagc dc = held',
      ]
    : [];
  return [
    '.control',
    `save v(out)${agc ? ' v(detector)' : ''}`,
    'echo "columns toneDbm fundamentalDbm im3Dbm"',
    `foreach tone ${levelsDbm.map((levelDbm) => levelDbm.toFixed(3)).join(' ')}`,
    `  alter Vdrive dc = 10^(($tone - ${voltDbm})/20)`,
    ...settleAgc,
    ...analysis('out'),
    level('fundamental', outputKHz[0]),
    level('im3', lineAt([2, -1], outputKHz)),
    '  echo "sweep $tone $&fundamental $&im3"',
    '  destroy all',
    'end',
    'quit',
    '.endc',
  ];
}

export function netlistLevelsDbm(test: TwoToneTest, points?: number): number[] {
  const startDbm = Number.isFinite(test.railDbm) ? test.railDbm + LOWEST_DRIVE_DB : undefined;
  return sweepLevelsDbm(test, { points, startDbm });
}

export function netlistOf({ model, offsetHz }: TwoToneTest, levelsDbm: number[]): string {
  const input = {
    realHz: [1, 2].map((step) => model.tunedHz + step * offsetHz),
    scaledKHz: [1, 2].map((step) => CHANNELS_KHZ[0] + step),
  };
  const { circuit, output } = chainCircuit(model, input);
  const [nearMHz, farMHz, tunedMHz] = [...input.realHz, model.tunedHz].map((hz) =>
    formatExact(mhzFromHz(hz)),
  );
  return [
    'Intermod Lab: two-tone test of the receiver chain',
    comment('Run with: ngspice -b FILE. Each line that starts with the word sweep is one drive level.'),
    comment('Voltages are across 50 ohm. Levels are in dBm: each tone at the input, the rest at the output.'),
    comment(
      `Frequencies are scaled: the channel at ${tunedMHz} MHz is ${CHANNELS_KHZ[0]} kHz, and the tones`,
    ),
    comment(
      `at ${nearMHz} and ${farMHz} MHz are ${input.scaledKHz.join(' and ')} kHz. Every mixer has a ${LO_KHZ} kHz oscillator.`,
    ),
    comment(
      'A filter has its true loss at the tones and their nearest products. It holds for these tones only.',
    ),
    '',
    'Vdrive drive 0 dc 0',
    `Bin in 0 V = v(drive)*(${input.scaledKHz.map(cosine).join(' + ')})`,
    ...circuit.lines,
    '',
    comment('The tanks and the measurement count on an even time step, so step control is slackened.'),
    '.options method=trap trtol=1e12 reltol=1e-4 abstol=1e-6 noinit noacct',
    ...controlSection(model, circuit.banks, output.scaledKHz, levelsDbm),
    '.end',
    '',
  ].join('\n');
}
