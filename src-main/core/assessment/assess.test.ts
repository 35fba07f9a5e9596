import { describe, expect, test } from 'vitest';
import type { Mechanism } from '#shared/results/assessment.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { amplifier, AMPS, filter, tones } from '../receiver/testing/receivers.ts';
import { assess } from './assess.ts';
import { scanChannels } from './scan.ts';

/** It allows −120 dBm in the channel. */
const RECEIVER: Receiver = { ...AMPS, wantedDbm: -102 };
const KNOWN = {
  selectivity: [
    { offsetKHz: 30, rejectionDb: 60 },
    { offsetKHz: 130, rejectionDb: 80 },
  ],
  blocking: [
    { offsetKHz: 100, levelDbm: -40 },
    { offsetKHz: 1100, levelDbm: -20 },
  ],
};

function mechanism(name: Mechanism, emitters: Partial<Emitter>[], receiver: Partial<Receiver> = {}) {
  const named = emitters.map((each, i) => ({ name: `E${i}`, frequencyMHz: 882, receivedDbm: -50, ...each }));
  return assess({ receiver: { ...RECEIVER, ...receiver }, emitters: named }).mechanisms.find(
    (each) => each.mechanism === name,
  )!;
}

describe('mechanisms', () => {
  test('co-channel: a tone on the edge counts whole, a wide emitter by its share', () => {
    expect(mechanism('co-channel', [{ frequencyMHz: 881.015 }]).marginDb).toBeCloseTo(-70, 6);
    expect(mechanism('co-channel', [{ bandwidthKHz: 3000 }]).marginDb).toBeCloseTo(-50, 3);
    expect(mechanism('co-channel', [{ frequencyMHz: 881.015001 }])).toMatchObject({
      marginDb: null,
      verdict: 'pass',
    });
  });

  test('unwanted emissions: a floor, a sloping mask, and the floor past the mask', () => {
    const level = (emitter: Partial<Emitter>) => mechanism('unwanted-emissions', [emitter]).levelDbm;
    expect(level({ floorDbcPerHz: -130 })).toBeCloseTo(-180 + 44.771, 2);
    // 30 dB over the channel's 30 kHz integrates to 0.999 × 1 kHz × 10/ln 10.
    const mask = [
      { offsetKHz: 985, levelDbcPerHz: -100 },
      { offsetKHz: 1015, levelDbcPerHz: -130 },
    ];
    expect(level({ mask })).toBeCloseTo(-150 + 10 * Math.log10((0.999 * 1e4) / Math.LN10), 6);
    expect(level({ mask, frequencyMHz: 870 })).toBeCloseTo(-180 + 44.771, 2);
    expect(level({ mask, frequencyMHz: 870, floorDbcPerHz: -150 })).toBeCloseTo(-200 + 44.771, 2);
  });

  test('adjacent channel: the selectivity at the offset, on either side', () => {
    expect(mechanism('adjacent-channel', [{ frequencyMHz: 880.92 }], KNOWN).marginDb).toBeCloseTo(0, 6);
    expect(
      mechanism('adjacent-channel', [{ frequencyMHz: 881.03, bandwidthKHz: 25 }], KNOWN).marginDb,
    ).toBeCloseTo(-10, 6);
  });

  test("adjacent channel: a wide emitter's near edge counts, not its centre", () => {
    const { levelDbm } = mechanism(
      'adjacent-channel',
      [{ frequencyMHz: 882.515, bandwidthKHz: 3000 }],
      KNOWN,
    );
    // Slices of 1 % at 60, 66, 72 and 78 dB, and the other 96 % at 80 dB.
    expect(levelDbm).toBeCloseTo(
      -50 + 10 * Math.log10(0.01 * (1e-6 + 10 ** -6.6 + 10 ** -7.2 + 10 ** -7.8) + 0.96e-8),
      2,
    );
  });

  test('blocking: emitters add against their own levels', () => {
    const emitters = [
      { frequencyMHz: 881.6, receivedDbm: -33 },
      { frequencyMHz: 870, receivedDbm: -23 },
    ];
    expect(mechanism('blocking', emitters, KNOWN).marginDb).toBeCloseTo(-0.0103, 3);
  });

  test.each([
    [1051, 'imageRejectionDb'],
    [923.5, 'halfIfRejectionDb'],
    [85, 'ifRejectionDb'],
  ])('the response at %d MHz needs %s', (frequencyMHz, field) => {
    expect(mechanism('spurious-response', [{ frequencyMHz }]).verdict).toBe('not assessed');
    expect(mechanism('spurious-response', [{ frequencyMHz }], { [field]: 65 })).toMatchObject({
      marginDb: expect.closeTo(-5, 6),
      verdict: 'fail',
    });
  });

  test('with inputs missing, a mechanism can fail but cannot pass', () => {
    expect(mechanism('unwanted-emissions', [{ floorDbcPerHz: -160 }, {}]).verdict).toBe('not assessed');
    expect(mechanism('unwanted-emissions', [{ floorDbcPerHz: -100 }, {}]).verdict).toBe('fail');
    expect(mechanism('intermodulation', [{}], { stages: [amplifier(10, 2)] }).verdict).toBe('not assessed');
    expect(mechanism('spurious-response', [{}], { stages: [amplifier(10, 2)] }).verdict).toBe('not assessed');
  });
});

describe('the verdict', () => {
  const quiet = tones([882, -60], [883, -60]);

  test('is no pass on clean intermodulation alone', () => {
    expect(assess({ receiver: RECEIVER, emitters: quiet })).toMatchObject({
      verdict: 'inconclusive',
      governing: 'intermodulation',
    });
    expect(assess({ receiver: RECEIVER }).verdict).toBe('not assessed');
  });

  test('passes with every mechanism assessed, and names the worst', () => {
    const emitters = quiet.map((each) => ({ ...each, floorDbcPerHz: -150 }));
    expect(assess({ receiver: { ...RECEIVER, ...KNOWN }, emitters })).toMatchObject({
      verdict: 'pass',
      governing: 'adjacent-channel',
      worstMarginDb: expect.closeTo(16.99, 2),
    });
  });

  test('has no margin left for two tones at the threshold, with or without AGC', () => {
    for (const receiver of [RECEIVER, { ...RECEIVER, agc: { stage: 1, attackDbm: -44, rangeDb: 40 } }]) {
      const { toneDbm, agc } = assess({ receiver }).threshold;
      const result = assess({ receiver, emitters: tones([881.03, toneDbm!], [881.06, toneDbm!]) });
      expect(result.intermodulation.marginDb).toBeCloseTo(0, 6);
      expect(result.agc).toEqual(agc);
    }
  });

  test('fails when the noise of the AGC alone breaks the criterion', () => {
    const receiver: Receiver = {
      ...RECEIVER,
      criterion: { kind: 'c/(n+i)' },
      agc: { stage: 1, attackDbm: -80, rangeDb: 40 },
    };
    expect(assess({ receiver, emitters: quiet })).toMatchObject({
      verdict: 'fail',
      allowedInterferenceDbm: null,
    });
  });
});

test('warnings name what was left out or stretched', () => {
  const warnings = (emitters: Emitter[]) => assess({ receiver: RECEIVER, emitters }).warnings.join();
  expect(warnings(tones([440.5, -50]))).toContain('1 second-order product');
  expect(warnings(tones([890, -24]))).toContain('within 10 dB of its 1 dB compression');
  expect(warnings(tones([1052, -40], [1053, -40]))).toMatch(/1 product on the image .* −109.00/);
  const wide = {
    name: 'Wide',
    frequencyMHz: 900,
    receivedDbm: -45,
    bandwidthKHz: 200,
    modulation: 'ofdm',
  } as const;
  expect(warnings([wide, ...tones([881.06, -55])])).toContain('cross-modulation of A by Wide');
  expect(warnings(tones([890, -26]))).toBe('');
  expect(warnings([{ name: 'Tag', frequencyMHz: 13.56, eirpDbm: -60, distanceM: 1 }])).toMatch(
    /^Tag: .*near field/,
  );
  expect(
    warnings([{ name: 'Cell', frequencyMHz: 882, receivedDbm: -40, bandwidthKHz: 1400, modulation: 'ofdm' }]),
  ).toContain('regrowth');
});

describe('products outside the total', () => {
  const mixer = { ...AMPS.stages![0], iip2Dbm: 40 };
  const assessed = (stages: Stage[], ...levels: [number, number][]) =>
    assess({
      receiver: { ...RECEIVER, ...KNOWN, stages, channelsMHz: [881] },
      emitters: tones(...levels).map((each) => ({ ...each, floorDbcPerHz: -170 })),
    });
  const beat = (levelDbm: number): [number, number][] => [
    [900, levelDbm],
    [985, levelDbm],
  ];

  test('a beat on the IF is estimated from the mixer and the stages after it', () => {
    expect(assessed([mixer], ...beat(-45)).warnings.join()).toMatch(/1 product on the IF .* −130.00/);
    // 25 dB of gain makes the amplifier's 65 dBm equal to the mixer's 40, and the two add in voltage.
    expect(assessed([mixer, amplifier(0, 1, { iip2Dbm: 65 })], ...beat(-45)).warnings.join()).toContain(
      '−123.98',
    );
    expect(assessed(AMPS.stages!, ...beat(-45)).warnings.join()).toContain(
      '1 second-order product on the IF',
    );
  });

  test('a beat made ahead of the mixer meets the filters at the IF', () => {
    const stages = [
      amplifier(0, 1, { iip2Dbm: 0 }),
      filter([80, 30], [90, 30], [800, 0], [1000, 0]),
      AMPS.stages![0],
    ];
    expect(assessed(stages, ...beat(-45)).warnings.join()).toContain('−120.00');
  });

  test('withhold a pass only where they are over the allowance, on every channel', () => {
    const verdicts = (iip2Dbm: number) => {
      const { verdict, channels } = assessed([{ ...mixer, iip2Dbm }], ...beat(-45));
      return [verdict, channels[0].verdict];
    };
    expect(verdicts(31)).toEqual(['pass', 'pass']);
    expect(verdicts(29)).toEqual(['inconclusive', 'inconclusive']);
    expect(assessed([mixer], [1052, -43.5], [1053, -43.5]).verdict).toBe('inconclusive');
  });
});

test("a guess about an emitter's signal is stated where it matters", () => {
  const warnings = (first: Partial<Emitter>, second: Partial<Emitter> = {}) => {
    const [a, b] = tones([882, -50], [883, -50]);
    return assess({
      receiver: RECEIVER,
      emitters: [
        { ...a, ...first },
        { ...b, ...second },
      ],
    }).warnings.join();
  };
  expect(warnings({ modulation: 'ofdm' })).toMatch(/^A: .*without a bandwidth/);
  expect(warnings({ bandwidthKHz: 25 })).toMatch(/^A: .*constant envelope/);
  expect(warnings({ bandwidthKHz: 25, modulation: 'fm' }, { bandwidthKHz: 25 })).toBe('');
});

test('a path outside its model is refused by name', () => {
  const propagation = {
    model: 'hata-srd',
    environment: 'urban',
    emitterHeightM: 1,
    receiverHeightM: 1,
  } as const;
  const emitters = [{ name: 'A', frequencyMHz: 900, eirpDbm: 0, distanceM: 400, propagation }];
  expect(() => assess({ receiver: AMPS, emitters })).toThrow(/emitters\[0\].propagation.model .*distanceM/);
});

describe('other channels', () => {
  const superhet = (frequencyMHz: number): Receiver => ({
    ...AMPS,
    frequencyMHz,
    stages: [
      filter([870, 30], [880, 1], [882, 1], [883, 21], [890, 30]),
      { kind: 'mixer', loMHz: frequencyMHz + 85, gainDb: 10, noiseFigureDb: 5, iip3Dbm: 10 },
      filter([84, 30], [85, 2], [86, 20]),
      amplifier(20, 3, { iip3Dbm: -20 }),
    ],
  });
  const emitters = tones([881.6, -40], [881.9, -45]);

  test('are assessed with the oscillator retuned', () => {
    const [channel] = assess({ receiver: { ...superhet(881), channelsMHz: [881.3] }, emitters }).channels;
    expect(channel.count).toBe(1);
    expect(channel.marginDb).toBeCloseTo(
      assess({ receiver: superhet(881.3), emitters }).intermodulation.marginDb!,
      9,
    );
  });

  test('a scan finds the emitters and their products, and offers only channels that the filters pass', () => {
    const scan = scanChannels({
      receiver: superhet(881),
      emitters,
      assessment: { scan: { fromMHz: 881.3, toMHz: 883, stepKHz: 100 } },
    });
    const failing = scan.channels.filter(({ verdict }) => verdict === 'fail');
    expect(failing.map(({ frequencyMHz, governing }) => [frequencyMHz, governing])).toEqual([
      [881.3, 'intermodulation'],
      [881.6, 'co-channel'],
      [881.9, 'co-channel'],
      [882.2, 'intermodulation'],
    ]);
    expect(scan.cleanest.slice(0, 6).map(({ frequencyMHz }) => frequencyMHz)).toEqual([
      881.4, 881.5, 881.7, 881.8, 882, 882.1,
    ]);
    expect(scan.warnings.join()).toContain('9 channels');
  });

  test('a channel is marked where tuning to it lets the emitters through to compression', () => {
    // The IF amplifier's limit is −39.64 dBm, and an emitter of −40 dBm reaches it 7 dB stronger, less the IF filter's skirt.
    const receiver = { ...superhet(881), channelsMHz: [880, 881.5] };
    const { channels, warnings } = assess({ receiver, emitters: tones([881.6, -40]) });
    expect(channels.map(({ compressed }) => compressed)).toEqual([false, true]);
    expect(warnings.join()).toMatch(/881.5\sMHz: .*compression/);
  });

  test('a channel that the oscillator cannot follow is refused by name', () => {
    const stages = [{ ...AMPS.stages![0], loMHz: 100 }];
    expect(() => assess({ receiver: { ...AMPS, stages, channelsMHz: [782, 781] } })).toThrow(
      /receiver.channelsMHz\[1\] must be above 781/,
    );
  });

  test('a scan of too many channels is refused', () => {
    expect(() =>
      scanChannels({ receiver: AMPS, emitters, assessment: { scan: { fromMHz: 100, toMHz: 900 } } }),
    ).toThrow('stepKHz');
  });
});
