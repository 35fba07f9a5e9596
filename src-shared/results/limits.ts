import type { DetectorLevels } from '../study/detectors.ts';

/** How far a rule's figures were checked. */
export const VERIFICATIONS = {
  primary: 'Read in an unofficial copy of the rule',
  secondary: 'Read only in a secondary source',
  unverified: 'Unverified',
  user: 'Entered by the user',
} as const;

type Verification = keyof typeof VERIFICATIONS;

export interface RuleSummary {
  id: string;
  /** Ends in "(unverified)" where that applies, so that the mark goes wherever the name does. */
  name: string;
  clause: string;
  edition: string;
  verification: Verification;
  verificationNote: string;
  /** No limit can be looked up without the device's fundamental. */
  needsFundamental: boolean;
}

export interface LimitResult {
  rule: RuleSummary;
  frequencyMHz: number;
  fundamentalMHz: number | null;
  distanceM: number | null;
  /** All of these must be met. Empty where `reason` says why there is no limit. */
  limitsDbuvPerM: DetectorLevels;
  /** Other sets of limits that the rule accepts in their place. */
  alternativesDbuvPerM: DetectorLevels[];
  /** The same as power radiated in free space. */
  eirpDbm: DetectorLevels;
  erpDbm: DetectorLevels;
  /** False when the rule forbids this fundamental at any level. */
  permitted: boolean;
  basis: string | null;
  reason: string | null;
  warnings: string[];
}
