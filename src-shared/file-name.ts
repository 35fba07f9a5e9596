const LONGEST_NAME = 80;

/** A title as a file name that every system accepts, without an extension. */
export function fileNameFrom(title: string): string {
  return (
    title
      .replace(/[^\p{L}\p{N}.()_-]+/gu, ' ')
      .slice(0, LONGEST_NAME)
      .replace(/^[ .]+|[ .]+$/g, '') || 'Untitled'
  );
}
