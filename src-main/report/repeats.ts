import type { Block, Section } from '#shared/content/blocks.ts';

/**
 * Sections are written to stand alone, as they do in the window, so two can hold the same verdict or warning.
 * In the report each is printed once, where it first comes.
 */
export function withoutRepeats(sections: Section[]): Section[] {
  const verdictKeys = (blocks: Block[]): string[] =>
    blocks.flatMap((block) => (block.kind === 'verdict' ? `${block.verdict} ${block.title}` : []));

  return sections.map((section, i) => {
    const earlier = sections.slice(0, i);
    const warned = new Set(earlier.flatMap(({ warnings }) => warnings));
    const fresh = (part: 'summary' | 'blocks'): Block[] => {
      const judged = earlier.flatMap((each) => verdictKeys(each[part]));
      return section[part].filter((block) => !verdictKeys([block]).some((key) => judged.includes(key)));
    };
    return {
      ...section,
      summary: fresh('summary'),
      blocks: fresh('blocks'),
      warnings: [...new Set(section.warnings)].filter((warning) => !warned.has(warning)),
    };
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
