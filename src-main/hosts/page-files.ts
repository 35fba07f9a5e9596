import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { rendererDir } from '#main/service/installation.ts';

/** Inline styles and data: fonts are for the report's preview, a frame that inherits this policy. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

interface PageFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built window, by the path of its URL. Null for anything else. */
export async function pageFile(urlPath: string): Promise<PageFile | null> {
  try {
    const path = join(rendererDir, decodeURIComponent(urlPath).replace(/^\/?$/, 'index.html'));
    if (!path.startsWith(rendererDir + sep)) return null;
    const headers = {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
    };
    return { body: await readFile(path), headers };
  } catch {
    return null;
  }
}
