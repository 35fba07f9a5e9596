import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The subsets of IBM Plex Sans that are kept. Other scripts, Korean among them, come from the system's fonts. */
const TEXT_SUBSETS = {
  'latin-ext': 'U+0100-02FF,U+1E00-1EFF,U+20A0-20C0',
  greek: 'U+0370-03FF',
  latin: 'U+0000-00FF,U+0131,U+0152-0153,U+2000-206F,U+20AC,U+2122,U+2191,U+2193,U+2212,U+2215,U+FFFD',
};

/** The `@font-face` rules, with the fonts in them, so that the document looks alike on every machine. */
export async function embeddedFonts(resourcesDir: string): Promise<string> {
  const face = async (family: string, file: string, more = ''): Promise<string> => {
    const data = await readFile(join(resourcesDir, 'fonts', `${file}.woff2`), 'base64');
    return `@font-face{font-family:"${family}";${more}src:url(data:font/woff2;base64,${data})}`;
  };
  const text = Object.entries(TEXT_SUBSETS).flatMap(([subset, range]) =>
    [400, 600].map((weight) =>
      face(
        'Report Text',
        `ibm-plex-sans-${subset}-${weight}`,
        `font-weight:${weight};unicode-range:${range};`,
      ),
    ),
  );
  return (await Promise.all([...text, face('Report Math', 'stix-two-math')])).join('\n');
}
