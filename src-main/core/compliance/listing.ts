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
  let moreUnlisted = false;
  for (const finding of sorted) {
    const { verdict, harmonic } = finding.emission;
    const isOpen = verdict === 'fail' || verdict === 'inconclusive';
    const isCarrier = !!harmonic && finding.kind === 'peak';
    const always = finding === worst || finding.kind === 'reading' || (isCarrier && !isOpen);
    if (!always && !isOpen && (finding.kind === 'point' || room[verdict] <= 0)) continue;
    if (!always && room[verdict] <= 0 && moreUnlisted) continue;
    if (finding !== worst && listed.some((other) => repeats(finding, other))) continue;
    if (always || room[verdict]-- > 0) listed.push(finding);
    else moreUnlisted = true;
  }
  return { listed, moreUnlisted };
}
