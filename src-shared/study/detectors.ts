export const DETECTORS = { peak: 'Peak', 'quasi-peak': 'Quasi-peak', average: 'Average' } as const;
export type Detector = keyof typeof DETECTORS;

/** On one signal and in one bandwidth, each detector reads at least as high as the one before it (CISPR 16-1-1). */
export const DETECTORS_RISING = ['average', 'quasi-peak', 'peak'] as const satisfies Detector[];

export type DetectorLevels = Partial<Record<Detector, number>>;

/** The levels that are present, lowest detector first. */
export function detectorEntries(levels: DetectorLevels): [Detector, number][] {
  return DETECTORS_RISING.flatMap((detector) =>
    levels[detector] === undefined ? [] : [[detector, levels[detector]] as [Detector, number]],
  );
}
