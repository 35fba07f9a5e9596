import type { Block, Section } from '#shared/content/blocks.ts';

/**
 * Sections are written to stand alone, as they do in the window, so two can hold the same verdict or warning.
 * In the report each is printed once, where it first comes.
 */
export function withoutRepeats(sections: Section[]): Section[] {
  const printed = new Set<string>();
  const isNew = (text: string): boolean => !printed.has(text) && Boolean(printed.add(text));
  const isNewBlock = (block: Block): boolean => block.kind !== 'verdict' || isNew(block.title + block.text);

  return sections.map((section) => {
    const blocks = section.blocks.filter(isNewBlock);
    return { ...section, blocks, warnings: section.warnings.filter(isNew) };
  });
}

/** The section's warnings that its blocks do not already give beside a result. */
export function remainingWarnings({ blocks, warnings }: Section): string[] {
  const given = blocks.flatMap((block) => {
    if (block.kind === 'formulas') return block.formulas.flatMap(({ warning }) => warning ?? []);
    return block.kind === 'notice' ? block.text : [];
  });
  // In the list, a warning can be led by the name of what it is about.
  return warnings.filter(
    (warning) => !given.some((text) => warning === text || warning.endsWith(`: ${text}`)),
  );
}
