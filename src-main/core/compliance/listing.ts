/** From everything that was judged to the table of worst emissions. */
import type { Emission } from '#shared/results/compliance.ts';
import { isSameView } from './evidence.ts';
import { worstFirst } from './judge.ts';
import type { Candidate } from './search.ts';

export interface Finding extends Candidate {
  /** Without its measurements, which are worked out only for those that are listed. */
  emission: Omit<Emission, 'measurements'>;
}

const MOST_OPEN = 30;
const MOST_PASSING = 12;

/** `finding` adds nothing to `listed`, which is at least as bad. */
function repeats(finding: Finding, listed: Finding): boolean {
  const [a, b] = [finding.anchor, listed.anchor];
  if (finding.emission.basis !== listed.emission.basis || !isSameView(a.source, b.source)) return false;
  if (finding.kind === 'reading') return listed.evidence.includes(a);
  if (finding.emission.harmonic === 1 && listed.emission.harmonic === 1 && finding.kind === 'point')
    return true;
  return Math.abs(a.frequencyHz - b.frequencyHz) <= Math.max(finding.reachHz, listed.reachHz);
}

const isOpen = ({ emission }: Finding): boolean =>
  emission.verdict === 'fail' || emission.verdict === 'inconclusive';

/** Readings, and a fundamental or harmonic that passes, are listed however many there are. */
const isAlwaysListed = (finding: Finding): boolean =>
  finding.kind === 'reading' || (finding.kind === 'peak' && !!finding.emission.harmonic && !isOpen(finding));

/**
 * Worst first: every reading; then, from the traces, whatever does not pass, the fundamental and its harmonics, the
 * closest peaks, and the worst margin of all even where it is only noise.
 */
export function listFindings(
  findings: readonly Finding[],
  worstMarginDb: number | null,
): { listed: Finding[]; moreUnlisted: boolean } {
  const isReading = ({ kind }: Finding): number => Number(kind === 'reading');
  const sorted = findings.toSorted(
    (a, b) => worstFirst(a.emission, b.emission) || isReading(b) - isReading(a),
  );
  const worst = sorted.find(({ emission }) => emission.marginDb === worstMarginDb);
  const room = { fail: MOST_OPEN, inconclusive: MOST_OPEN, pass: MOST_PASSING, 'not assessed': MOST_PASSING };
  const listed: Finding[] = [];
  const isNew = (finding: Finding): boolean => !listed.some((other) => repeats(finding, other));
  let moreUnlisted = false;
  for (const finding of sorted) {
    const { verdict } = finding.emission;
    if (finding === worst) listed.push(finding);
    else if (isAlwaysListed(finding)) {
      if (isNew(finding)) listed.push(finding);
    } else if (!room[verdict]) moreUnlisted ||= isOpen(finding) && isNew(finding);
    else if ((isOpen(finding) || finding.kind === 'peak') && isNew(finding)) {
      listed.push(finding);
      room[verdict]--;
    }
  }
  return { listed, moreUnlisted };
}
