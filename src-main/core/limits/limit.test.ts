import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '#shared/errors.ts';
import type { LimitLine } from '#shared/study/limit-lines.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import { fieldFromEirp } from '../propagation/field.ts';
import { holds, RESTRICTED_BANDS } from './bands.ts';
import { periodicBandwidthHz } from './fundamental.ts';
import { isLimit, limitAt } from './limit.ts';
import { permittedField } from './permitted.ts';
import { effectiveLevel, levelInPiece, limitProfile } from './profile.ts';
import { queryLimit } from './query.ts';
import { fieldFromErp } from './radiated-power.ts';
import { allRules, findRule } from './rules.ts';
import { scanRange } from './scan-range.ts';

const query = (rule: string, frequencyMHz: number, fundamentalMHz?: number, distanceM = 3) =>
  queryLimit({ rule, frequencyMHz, fundamentalMHz, distanceM });
const limits = (...args: Parameters<typeof query>) => query(...args).limitsDbuvPerM;

/** Within 0.005 dB, for figures printed to two decimals. */
const near = (level: number) => expect.closeTo(level, 2);
const quasiPeak = (level: number) => ({ 'quasi-peak': near(level) });
const average = (level: number) => ({ average: near(level), peak: near(level + 20) });

describe('published limits', () => {
  it('moves 500 µV/m at 3 m to 150 µV/m at 10 m, as 47 CFR 15.109(g)(2) does', () => {
    expect(amplitudeFromDb(limits('fcc-15.109-b', 2000, undefined, 10).average!)).toBeCloseTo(150, 6);
  });

  it.each([
    [50, 29.5],
    [100, 33.1],
    [500, 35.6],
    [980, 43.5],
  ])('Class B at %d MHz and 10 m, as in SGS report SZEM210200207301', (mhz, level) => {
    expect(limits('fcc-15.109-b', mhz, undefined, 10)['quasi-peak']).toBeCloseTo(level, 1);
  });

  it.each([
    [0.1, 300, 80],
    [10, 30, 40],
  ])(
    '§15.209 at %d MHz gains from %d m to 3 m what CTL report 1906244051-WF02 adds',
    (mhz, statedAtM, gainDb) => {
      const stated = queryLimit({ rule: 'fcc-15.209', frequencyMHz: mhz });
      expect(stated.distanceM).toBe(statedAtM);
      expect(limits('fcc-15.209', mhz)['quasi-peak']! - stated.limitsDbuvPerM['quasi-peak']!).toBeCloseTo(
        gainDb,
        9,
      );
    },
  );

  it.each([
    [0.01, 64],
    [0.1, 44],
  ])('Japan takes its published amount off a reading at %d MHz', (mhz, amountDb) => {
    const limit = limitAt({ rule: findRule('japan-weak-field'), distanceM: 3 }, mhz * 1e6);
    expect(limit).toMatchObject({ correctionDb: expect.closeTo(amountDb, 9) });
  });

  it.each([
    [315, -19.6],
    [433.92, -14.4],
    [470, -13.3],
  ])('§15.231(b) at %d MHz as e.i.r.p., as the IoT Developer Boot Camp wiki gives it', (mhz, eirpDbm) => {
    expect(query('fcc-15.231-b', mhz).eirpDbm.average).toBeCloseTo(eirpDbm, 1);
  });

  it.each([
    [418, 4133, 72.3],
    [433.92, 4399, 72.9],
  ])('§15.231(e) at %d MHz, as Radiometrix gives it', (mhz, uvPerM, level) => {
    const { average: found } = limits('fcc-15.231-e', mhz);
    expect(amplitudeFromDb(found!)).toBeCloseTo(uvPerM, 0);
    expect(found).toBeCloseTo(level, 1);
  });

  // The source rounds the impedance of free space to 120π Ω, which is 0.003 dB.
  it.each([
    [0, 57_735],
    [10, 182_574],
  ])('%d dBm e.i.r.p. at 3 m, as Radiometrix gives it', (eirpDbm, uvPerM) => {
    expect(amplitudeFromDb(fieldFromEirp(eirpDbm, 3)) / uvPerM).toBeCloseTo(1, 3);
  });
});

describe('§15.231', () => {
  it.each([
    [145, 66.45, 58.49, 362.5],
    [315, 75.62, 67.66, 787.5],
    [390, 79.24, 71.29, 975],
    [418, 80.28, 72.33, 1045],
    [433.92, 80.83, 72.87, 1084.8],
  ])('interpolates in µV/m at %d MHz', (mhz, b, e, bandwidthKHz) => {
    expect(limits('fcc-15.231-b', mhz, mhz)).toEqual(average(b));
    expect(limits('fcc-15.231-e', mhz, mhz)).toEqual(average(e));
    expect(limits('fcc-15.231-b', 50, mhz)).toEqual(average(b - 20));
    expect(limits('fcc-15.231-e', 50, mhz)).toEqual(e - 20 > 40 ? average(e - 20) : quasiPeak(40));
    expect(periodicBandwidthHz(mhz * 1e6)).toBeCloseTo(bandwidthKHz * 1e3, 6);
  });

  it.each([
    ['fcc-15.231-b', 315, [55.62, 55.62, 55.62, 53.98, 55.62, 53.98, 55.62, 53.98, 55.62]],
    ['fcc-15.231-e', 315, [47.66, 47.66, 53.98, 53.98, 53.98, 53.98, 53.98, 53.98, 53.98]],
    ['fcc-15.231-b', 433.92, [60.83, 53.98, 60.83, 60.83, 60.83, 60.83, 60.83, 53.98, 53.98]],
    ['fcc-15.231-e', 433.92, [52.87, 53.98, 53.98, 53.98, 53.98, 53.98, 53.98, 53.98, 53.98]],
  ])('%s limits the harmonics of %d MHz', (rule, mhz, levels) => {
    expect(levels.map((_, i) => limits(rule, (i + 2) * mhz, mhz))).toEqual(levels.map(average));
  });

  it('offers quasi-peak as an alternative, but not above 1 GHz', () => {
    expect(query('fcc-15.231-b', 433.92).alternativesDbuvPerM).toEqual([quasiPeak(80.83)]);
    expect(query('fcc-15.231-b', 1735.68, 433.92).alternativesDbuvPerM).toEqual([]);
  });

  it('holds the limit of the fundamental only within its permitted bandwidth', () => {
    expect(limits('fcc-15.231-b', 434.4624, 433.92)).toEqual(average(80.83));
    expect(limits('fcc-15.231-b', 434.4625, 433.92)).toEqual(average(60.83));
  });

  it('lets a restricted band override the window of a fundamental beside it', () => {
    expect(limits('fcc-15.231-b', 322, 321.9)).toEqual(quasiPeak(46.02));
  });
});

describe('edges and detectors', () => {
  it.each([
    ['fcc-15.209', 30, quasiPeak(40)],
    ['fcc-15.209', 88, quasiPeak(40)],
    ['fcc-15.209', 216, quasiPeak(43.52)],
    ['fcc-15.209', 881, quasiPeak(46.02)],
    ['fcc-15.209', 960, quasiPeak(46.02)],
    ['fcc-15.209', 1000, quasiPeak(53.98)],
    ['fcc-15.209', 1000.001, average(53.98)],
    ['fcc-15.209', 0.125, average(105.67)],
    ['fcc-15.209', 0.09, quasiPeak(108.52)],
    ['fcc-15.209', 0.49, quasiPeak(73.8)],
    ['fcc-15.209', 1.705, quasiPeak(62.97)],
    ['fcc-15.209', 10, quasiPeak(69.54)],
    ['fcc-15.109-a', 2000, average(60)],
    ['fcc-15.225', 13.56, quasiPeak(124)],
    ['fcc-15.225', 13.553, quasiPeak(90.47)],
    ['fcc-15.225', 13.38, quasiPeak(80.51)],
    ['fcc-15.225', 27.12, quasiPeak(69.54)],
    ['fcc-15.227', 27.145, average(80)],
    ['fcc-15.235', 49.86, average(80)],
    ['fcc-15.239', 100, average(47.96)],
    ['fcc-15.249', 915, quasiPeak(93.98)],
    ['fcc-15.249', 2450, average(93.98)],
    ['fcc-15.249', 2483.5, average(53.98)],
    ['cispr32-b', 230, quasiPeak(40)],
    ['cispr32-a', 1000, quasiPeak(57)],
    ['cispr32-b', 3000, average(50)],
    ['cispr32-a', 6000, average(60)],
    ['cispr32-b', 6000.001, {}],
    ['japan-weak-field', 322, quasiPeak(53.98)],
    ['japan-weak-field', 322.001, quasiPeak(30.88)],
    ['japan-weak-field', 24_000, { peak: near(20 * Math.log10(84)) }],
    ['japan-weak-field', 145_000, { peak: near(53.98) }],
    ['korea-weak-field', 322, quasiPeak(30.88)],
    ['en300220-tx', 300, { peak: near(fieldFromErp(-36, 3)) }],
    ['en300220-tx', 790, { peak: near(fieldFromErp(-54, 3)) }],
  ])('%s at %d MHz and 3 m', (rule, mhz, expected) => {
    expect(limits(rule, mhz)).toEqual(expected);
  });

  it('converts e.r.p. with the gain of a dipole', () => {
    expect([fieldFromErp(-36, 3), fieldFromErp(-54, 3)]).toEqual([near(61.38), near(43.38)]);
  });

  it("uses CISPR 32's two tables, and 10.46 dB between the FCC's distances", () => {
    expect(limits('cispr32-b', 100, undefined, 10)).toEqual(quasiPeak(30));
    expect(limits('cispr32-b', 100, undefined, 5)).toEqual(quasiPeak(36.02));
    expect(limits('cispr32-b', 100, undefined, 1)).toEqual(quasiPeak(49.54));
    expect(limits('fcc-15.209', 300, undefined, 10)).toEqual(quasiPeak(35.56));
  });

  it('gives the harmonics of §15.249 their own limit, also in the two exempt bands', () => {
    expect(limits('fcc-15.249', 48_250, 24_125)).toEqual(average(67.96));
    expect(limits('fcc-15.249', 96_500, 24_125)).toEqual(average(53.98));
    expect(limits('fcc-15.249', 2450, 915)).toEqual(average(53.98));
  });

  it('mentions the allowance under a measured fundamental only where it applies', () => {
    const mentions = (...args: Parameters<typeof query>) =>
      query(...args)
        .warnings.join()
        .includes('below the measured');
    expect([mentions('fcc-15.249', 50, 915), mentions('fcc-15.235', 49.905, 49.86)]).toEqual([true, true]);
    expect([mentions('fcc-15.249', 38, 915), mentions('fcc-15.235', 50, 49.86)]).toEqual([false, false]);
  });

  it('holds 64 closed restricted bands and one open one, in order', () => {
    const edges = RESTRICTED_BANDS.flatMap(({ fromHz, toHz }) => [fromHz, toHz]);
    expect(RESTRICTED_BANDS).toHaveLength(65);
    expect(edges).toEqual([...new Set(edges)].sort((a, b) => a - b));
  });

  it('warns where a limit is moved as the rule does not provide', () => {
    expect(query('fcc-15.209', 10, undefined, 100).warnings.join()).toContain('only for closer distances');
    expect(query('japan-weak-field', 400, undefined, 10).warnings.join()).toContain('as an estimate');
    expect(query('fcc-15.209', 400, undefined, 10).warnings).toEqual([]);
  });
});

describe('a fundamental', () => {
  it.each([
    ['fcc-15.231-b', 330, 'restricted band 322 to 335.4'],
    ['fcc-15.231-b', 335.4, 'restricted band'],
    ['fcc-15.231-b', 50, 'which covers'],
    ['fcc-15.209', 200, 'television band'],
    ['fcc-15.239', 88.05, 'must lie within'],
    ['fcc-15.249', 881, 'which covers'],
  ])('is refused by %s at %d MHz', (rule, mhz, reason) => {
    expect(permittedField(findRule(rule), mhz * 1e6)).toEqual({
      permitted: false,
      reason: expect.stringContaining(reason),
    });
    expect(query(rule, mhz, mhz)).toMatchObject({ permitted: false, limitsDbuvPerM: {} });
  });

  it('may use a television band under §15.231, and may pulse 20 dB higher', () => {
    expect(permittedField(findRule('fcc-15.231-b'), 200e6)).toMatchObject({
      fieldDbuvPerM: near(71.48),
      peakDbuvPerM: near(91.48),
    });
  });

  it.each(['rss-gen', 'korea-weak-field'])(
    'under %s is marked unverified, in the name and in a warning',
    (id) => {
      expect(findRule(id).name).toMatch(/\(unverified\)$/);
      expect(permittedField(findRule(id), 400e6)).toHaveProperty(
        'warnings.0',
        expect.stringContaining('unverified'),
      );
    },
  );
});

const LINE: LimitLine = {
  id: 'own',
  name: 'Own',
  distanceM: 10,
  segments: [
    { fromMHz: 10, toMHz: 1000, detector: 'quasi-peak', limitDbuvPerM: 60, endDbuvPerM: 40 },
    { fromMHz: 50, toMHz: 500, detector: 'quasi-peak', limitDbuvPerM: 52 },
    { fromMHz: 100, toMHz: 2000, detector: 'peak', limitDbuvPerM: 70 },
  ],
};

describe("a user's limit line", () => {
  it('slopes against log frequency, and takes the lower of two segments for each detector', () => {
    const at = (frequencyMHz: number) => queryLimit({ rule: 'own', frequencyMHz }, [LINE]).limitsDbuvPerM;
    expect(at(100)).toEqual({ 'quasi-peak': near(50), peak: 70 });
    expect(at(50)).toEqual(quasiPeak(52));
  });

  it("may not take a built-in rule's identifier, and an unknown rule lists the known ones", () => {
    expect(() => allRules([{ ...LINE, id: 'fcc-15.209' }])).toThrow(InputError);
    expect(() => findRule('fcc', [LINE])).toThrow(/fcc-15.209.*own, not "fcc"/);
  });
});

it('has a profile that equals the limit at any frequency, for every rule', () => {
  for (const rule of allRules([LINE]))
    for (const fundamentalHz of [undefined, 13.56e6, 100e6, 433.92e6, 915e6]) {
      const context = { rule, distanceM: 3, fundamentalHz };
      const profile = limitProfile(context, { fromHz: 1000, toHz: 200e9 });
      const anywhere = fc.double({ min: 3, max: 11.3, noNaN: true }).map((power) => Math.round(10 ** power));
      const atEdge = fc.constantFrom(...profile.flatMap(({ fromHz, toHz }) => [fromHz, toHz]));
      const agrees = (hz: number) => {
        const limit = limitAt(context, hz);
        const piece = profile.find((one) => holds(one, hz))!;
        return (['peak', 'quasi-peak', 'average'] as const).every((detector) => {
          const [exact, drawn] = [effectiveLevel(limit, detector), levelInPiece(piece, detector, hz)];
          return isLimit(limit) && limit.levels[detector] !== undefined
            ? Math.abs(exact - drawn) < 1e-3
            : Number.isNaN(drawn);
        });
      };
      fc.assert(fc.property(fc.oneof(anywhere, atEdge), agrees), { seed: 1, numRuns: 60 });
    }
});

it.each([
  ['fcc-15.231-b', { fundamentalMHz: 433.92 }, [0.009, 4339.2]],
  ['fcc-15.225', { fundamentalMHz: 13.56, lowestFrequencyMHz: 13.56, highestClockMHz: 48 }, [13.56, 1000]],
  ['fcc-15.249', { fundamentalMHz: 5800 }, [0.009, 40_000]],
  ['fcc-15.249', { fundamentalMHz: 24_125 }, [0.009, 100_000]],
  ['fcc-15.109-b', { highestClockMHz: 200 }, [30, 2000]],
  ['fcc-15.109-b', { highestClockMHz: 200, requiredRange: { fromMHz: 100, toMHz: 6000 } }, [30, 6000]],
  ['cispr32-b', { highestClockMHz: 2400 }, [30, 6000]],
  ['en300220-tx', {}, [25, 6000]],
  ['japan-weak-field', { requiredRange: { fromMHz: 30, toMHz: 1000 } }, [30, 1000]],
  ['fcc-15.109-b', {}, undefined],
])('%s with %o must be scanned over %j MHz', (rule, device, range) => {
  const { band } = scanRange(findRule(rule), device);
  expect(band && [band.fromHz / 1e6, band.toHz / 1e6]).toEqual(range);
});
