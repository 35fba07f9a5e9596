import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import type { Browser, LaunchOptions } from 'playwright-core';
import { packageDir } from '#main/service/installation.ts';
import { messageOf } from '#shared/errors.ts';

/** No name resolves, so the browser cannot reach anything beyond this machine's loopback address. */
const OFFLINE_ARGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--disable-quic',
];

function installedBrowsers(): string[] {
  const { INTERMOD_LAB_BROWSER, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (INTERMOD_LAB_BROWSER) return [INTERMOD_LAB_BROWSER];
  if (process.platform === 'darwin')
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  const [folders, names] =
    process.platform === 'win32'
      ? [
          [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA],
          [
            'Google/Chrome/Application/chrome.exe',
            'Microsoft/Edge/Application/msedge.exe',
            'Chromium/Application/chrome.exe',
          ],
        ]
      : [
          PATH.split(delimiter),
          ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'],
        ];
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name ?? '')] : [])));
}

/** Into a folder of its own and then renamed, so that two processes can do it at once. */
function unpack(archives: string, target: string): void {
  const partial = mkdtempSync(`${target}-`);
  const inflated = (name: string): Buffer => brotliDecompressSync(readFileSync(join(archives, `${name}.br`)));
  try {
    writeFileSync(join(partial, 'chromium'), inflated('chromium'), { mode: 0o755 });
    mkdirSync(join(partial, 'fonts'));
    for (const [name, folder] of Object.entries({
      'swiftshader.tar': '',
      'al2023.tar': '',
      'fonts.tar': 'fonts',
    }))
      execFileSync('tar', ['-x', '-C', join(partial, folder)], { input: inflated(name) });
    writeFileSync(
      join(partial, 'fonts.conf'),
      `<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>
       <dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`,
    );
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    if (!existsSync(target)) throw error;
  }
}

/** The headless Chromium that a checkout has for its tests, with the libraries and fonts that a bare system lacks. */
function* testBrowser(): Generator<LaunchOptions> {
  const home = join(packageDir, 'node_modules', '@sparticuz', 'chromium');
  const usable = process.platform === 'linux' && process.arch === 'x64' && !process.env.INTERMOD_LAB_BROWSER;
  if (!usable || !existsSync(home)) return;
  const folder = join(home, 'unpacked');
  if (!existsSync(folder)) unpack(join(home, 'bin'), folder);
  yield {
    executablePath: join(folder, 'chromium'),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: join(folder, 'lib'),
      FONTCONFIG_FILE: join(folder, 'fonts.conf'),
    },
  };
}

function* candidates(): Generator<LaunchOptions> {
  for (const executablePath of installedBrowsers()) if (existsSync(executablePath)) yield { executablePath };
  yield* testBrowser();
}

/** Starts an installed Chrome, Edge or Chromium, or else the test browser. Null when none will start. */
export async function launchChromium(): Promise<Browser | null> {
  for (const candidate of candidates()) {
    const { chromium } = await import('playwright-core');
    try {
      return await chromium.launch({
        ...candidate,
        args: [...OFFLINE_ARGS, '--disable-gpu', '--font-render-hinting=none'],
        // The host closes in its own order, instruments first.
        handleSIGINT: false,
        handleSIGTERM: false,
        handleSIGHUP: false,
      });
    } catch (error) {
      // Ubuntu, for one, has a chromium-browser that only says how to install it.
      console.error(`${candidate.executablePath} does not start: ${messageOf(error).split('\n')[0]}`);
    }
  }
  return null;
}
