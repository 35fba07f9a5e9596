import type { Series } from '#shared/content/figure.ts';
import { detectorEntries, DETECTORS, DETECTORS_RISING, type Detector } from '#shared/study/detectors.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { overlapOf } from '../../core/compliance/scans.ts';
import type { Band } from '../../core/limits/bands.ts';
import { isLimit } from '../../core/limits/limit.ts';
import { levelInPiece, type Piece } from '../../core/limits/profile.ts';

interface Corner {
  piece: Piece;
  hz: number;
  /** Those with a limit here, lowest first. */
  detectors: Detector[];
}

/** The line of the lowest detector at each frequency, then of the second, and of a third where a user has set one. */
const STYLES: Pick<Series, 'colour' | 'faint'>[] = [
  { colour: 'red' },
  { colour: 'red', faint: true },
  { colour: 'orange', faint: true },
];

function labelOf(detectors: readonly Detector[]): string {
  const [first, ...others] = detectors.map((detector) => DETECTORS[detector]);
  return `${[first, ...others.map((name) => name.toLowerCase())].join(' or ')} limit`;
}

/** Where fewer detectors have a limit, a line runs along the one below it, and so stays unbroken. */
function lineThrough(corners: readonly Corner[], rank: number): Series[] {
  const own = DETECTORS_RISING.filter((one) => corners.some(({ detectors }) => detectors[rank] === one));
  if (!own.length) return [];
  const detectorAt = ({ detectors }: Corner): Detector => detectors[rank] ?? detectors.at(-1) ?? own[0];
  return [
    {
      label: labelOf(own),
      kind: 'line',
      ...STYLES[rank],
      x: corners.map(({ hz }) => mhzFromHz(hz)),
      y: corners.map((corner) => levelInPiece(corner.piece, detectorAt(corner), corner.hz)),
      names: corners.map((corner) => labelOf([detectorAt(corner)])),
    },
  ];
}

/** The limits across a band as stepped lines, with a gap only where the rule sets none. */
export function limitLines(profile: readonly Piece[], band: Band): Series[] {
  const corners = profile.flatMap((piece): Corner[] => {
    const { fromHz, toHz } = overlapOf(piece, band);
    const detectors = detectorEntries(isLimit(piece.start) ? piece.start.levels : {}).map(([one]) => one);
    return fromHz < toHz ? [fromHz, toHz].map((hz) => ({ piece, hz, detectors })) : [];
  });
  return STYLES.flatMap((_, rank) => lineThrough(corners, rank));
}
