import type { Block } from '#shared/content/blocks.ts';
import type { Figure, Series } from '#shared/content/figure.ts';
import type { Product, Threshold } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatCount } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { atOutput, thirdOrderProduct } from '../../core/assessment/spectrum.ts';
import type { Source } from '../../core/intermodulation/scene.ts';
import { tuneReceiver, withAgc, type Incident, type TunedReceiver } from '../../core/receiver/tuned.ts';
import { figureBlocks, sentences } from '../blocks.ts';
import { productName } from './wording.ts';

type Line = Incident & { name: string };

interface Spectrum {
  settled: TunedReceiver;
  signalsLabel: string;
  signals: readonly Line[];
  inChannel: Line[];
  beside: Line[];
  /** What the frequency axis has to take in, apart from the channel. */
  focus: readonly Line[];
  remark: string;
}

const MOST_SIGNALS = 300;
const MOST_PRODUCTS = 20;
/** Lines further under the allowed interference than this would only flatten the plot. */
const DEPTH_DB = 40;

function figureOf(spectrum: Spectrum, output: boolean): Figure {
  const { settled, focus } = spectrum;
  const { tunedHz, bandwidthHz, wantedDbm, allowedDbm, noiseFloorDbm } = settled;
  const place = (line: Incident): { frequencyMHz: number; levelDbm: number } =>
    output ? atOutput(settled, line) : { frequencyMHz: mhzFromHz(line.frequencyHz), levelDbm: line.levelDbm };
  const wanted = { name: 'Wanted signal', frequencyHz: tunedHz, levelDbm: wantedDbm };
  const channel = place(wanted);
  const gainDb = channel.levelDbm - wantedDbm;
  const halfMHz = mhzFromHz(bandwidthHz / 2);

  const edgesMHz = [
    channel.frequencyMHz - halfMHz,
    channel.frequencyMHz + halfMHz,
    ...[...focus, ...spectrum.beside].map((line) => place(line).frequencyMHz),
  ];
  const padMHz = 0.15 * (Math.max(...edgesMHz) - Math.min(...edgesMHz));
  const x = {
    label: 'Frequency',
    unit: 'MHz',
    min: Math.max(0, Math.min(...edgesMHz) - padMHz),
    max: Math.max(...edgesMHz) + padMHz,
  };
  const lowestDbm = Math.min(allowedDbm ?? Infinity, noiseFloorDbm, wantedDbm) + gainDb;
  const productsDbm = spectrum.inChannel.map((line) => line.levelDbm + gainDb);
  const bottomDbm =
    10 * Math.floor(Math.max(lowestDbm - DEPTH_DB, Math.min(lowestDbm, ...productsDbm) - 15) / 10);

  const series = (
    label: string,
    kind: Series['kind'],
    colour: Series['colour'],
    lines: readonly Line[],
  ): Series[] => {
    const placed = lines
      .map((line) => ({ name: line.name, ...place(line) }))
      .filter(({ levelDbm }) => levelDbm > bottomDbm)
      .sort((a, b) => a.frequencyMHz - b.frequencyMHz);
    if (!placed.length) return [];
    return [
      {
        label,
        kind,
        colour,
        x: placed.map((line) => line.frequencyMHz),
        y: placed.map((line) => line.levelDbm),
        names: placed.map((line) => line.name),
      },
    ];
  };
  const converted = settled.chain.stages.some(({ kind }) => kind === 'mixer');
  const outputTitle = converted ? 'Spectrum at IF' : 'Spectrum after the last stage';
  const outputCaption = `The same signals after the last stage, each through the gain at its own frequency${converted ? ' and shifted by the local oscillator' : ''}.`;
  return {
    title: output ? outputTitle : 'Spectrum at RF',
    caption: output
      ? outputCaption
      : `At the antenna connector, with the products referred to it. ${spectrum.remark}`,
    x,
    y: { label: 'Level', unit: 'dBm', min: bottomDbm },
    series: [
      ...series(spectrum.signalsLabel, 'stems', 'blue', spectrum.signals),
      ...series('Wanted signal', 'points', 'green', [wanted]),
      ...series('Products in the channel', 'stems', 'orange', spectrum.inChannel),
      ...series('Other product', 'stems', 'grey', spectrum.beside),
    ],
    marks: [
      {
        kind: 'band',
        label: 'Channel',
        colour: 'green',
        fromX: channel.frequencyMHz - halfMHz,
        toX: channel.frequencyMHz + halfMHz,
      },
      ...(allowedDbm === null
        ? []
        : [
            {
              kind: 'horizontal',
              label: 'Allowed interference',
              colour: 'red',
              y: allowedDbm + gainDb,
            } as const,
          ]),
    ],
  };
}

function figures(spectrum: Spectrum): Block[] {
  const { dataSheet } = spectrum.settled.receiver;
  // A data sheet says nothing of the gain, so there is no output to draw.
  return figureBlocks(figureOf(spectrum, false), !dataSheet && figureOf(spectrum, true));
}

/** 2a − b, if the receiver makes it. */
function productLine(settled: TunedReceiver, a: Source, b: Source): Line[] {
  const product = thirdOrderProduct(settled, a, b);
  return product ? [{ ...product, name: productName({ terms: { [a.name]: 2, [b.name]: -1 } }) }] : [];
}

/** The threshold's two tones and both their third-order products. */
export function thresholdSpectrum(receiver: Receiver, { toneDbm, tonesMHz, agc }: Threshold): Block[] {
  if (toneDbm === null) return [];
  const settled = withAgc(tuneReceiver(receiver), agc?.attenuationDb ?? 0);
  const tones = tonesMHz.map((mhz, i) => ({
    name: i ? 'f₂' : 'f₁',
    frequencyHz: hzFromMHz(mhz),
    levelDbm: toneDbm,
    signal: {},
  }));
  const [near, far] = tones;
  return figures({
    settled,
    signalsLabel: 'Tones',
    signals: tones,
    inChannel: productLine(settled, near, far),
    beside: productLine(settled, far, near),
    focus: tones,
    remark: 'The two tones are at the threshold, so 2f₁ − f₂ just reaches the allowed interference.',
  });
}

/** The axis takes in the emitters named in `blamed`, or else the strongest few. */
export function scenarioSpectrum(
  settled: TunedReceiver,
  sources: readonly Source[],
  products: Product[],
  blamed: Set<string>,
): Block[] {
  const isBlamed = ({ name }: Source): number => Number(blamed.has(name));
  const signals = sources
    .toSorted((a, b) => isBlamed(b) - isBlamed(a) || b.levelDbm - a.levelDbm)
    .slice(0, MOST_SIGNALS);
  const cuts = [
    sources.length > MOST_SIGNALS &&
      `the strongest ${MOST_SIGNALS} of ${formatCount(sources.length)} emitters`,
    products.length > MOST_PRODUCTS && `the strongest ${MOST_PRODUCTS} products`,
  ].filter(Boolean);
  const focus = signals.slice(0, blamed.size || 3);
  return figures({
    settled,
    signalsLabel: 'Emitters',
    signals,
    inChannel: products.slice(0, MOST_PRODUCTS).map((product) => ({
      name: productName(product),
      frequencyHz: hzFromMHz(product.frequencyMHz),
      levelDbm: product.levelDbm,
    })),
    beside: [],
    focus,
    remark: sentences(
      focus.length < sources.length && 'The axis spans the emitters that matter most.',
      sources.some(({ signal }) => signal.bandwidthKHz) &&
        'A modulated signal is drawn as a line at its centre.',
      cuts.length > 0 && `Only ${cuts.join(' and ')} are drawn.`,
    ),
  });
}
