import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { tempFolder } from '#main/service/testing/service.ts';
import { contentOfStudy } from './content.ts';
import { contentFromFile } from './formats.ts';
import { Workspace } from './workspace.ts';

/** Bundled, because it is started 200 times. */
async function bundledEditor() {
  const outDir = tempFolder();
  const sqlite = import.meta.resolve('better-sqlite3');
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    build: {
      ssr: join(import.meta.dirname, 'testing', 'busy-editor.ts'),
      outDir,
      rolldownOptions: { output: { entryFileNames: 'editor.mjs', paths: { 'better-sqlite3': sqlite } } },
    },
  });
  return join(outDir, 'editor.mjs');
}

async function killAfter(delayMs, args) {
  const env = { NODE_COMPILE_CACHE: dirname(args[0]) };
  const editor = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  let log = '';
  editor.stdout.on('data', (text) => (log += text));
  editor.stdout.once('data', () => setTimeout(() => editor.kill('SIGKILL'), delayMs));
  const [, signal] = await once(editor, 'close');
  expect(signal).toBe('SIGKILL');
  const last = (word) => Number([...log.matchAll(new RegExp(`${word} (\\d+)\\n`, 'g'))].at(-1)?.[1] ?? 0);
  return { edited: last('edited'), saved: last('saved') };
}

async function survive(editor, delaysMs) {
  const [dataDir, folder] = [tempFolder(), tempFolder()];
  const path = join(folder, 'site.imlab');
  const workspace = new Workspace(dataDir, { autosave: true });
  workspace.openUnnamed('Site', contentOfStudy({ title: '0', description: '' }));
  workspace.saveAs(path);
  workspace.close();
  let [step, recoveries] = [0, 0];

  for (const delayMs of delaysMs) {
    const { edited, saved } = await killAfter(delayMs, [editor, dataDir, path]);
    expect(Number(contentFromFile(path, readFileSync(path)).study.title)).toBeGreaterThanOrEqual(saved);

    const { study, notice } = workspace.open(path);
    const acknowledged = Math.max(step, edited);
    step = Number(study.title);
    // The edit in flight may have been kept, but only whole.
    expect([acknowledged, acknowledged + 1]).toContain(step);
    expect(study.description).toHaveLength(step);
    if (step) {
      const latest = workspace.project.readRecord('latest');
      expect([step, step + 1]).toContain(latest.step);
      expect(String(workspace.project.readFile(latest.file).bytes)).toBe(String(latest.step));
    }
    expect(readdirSync(folder)).toEqual(['site.imlab']);
    expect(workspace.recoverable).toEqual([]);
    if (notice) recoveries++;
    workspace.close();
  }
  return { step, recoveries };
}

test(
  'killed at 200 random moments, a project opens with every acknowledged edit',
  { timeout: 300_000 },
  async () => {
    const editor = await bundledEditor();
    const delays = (seed) => fc.sample(fc.noBias(fc.integer({ min: 0, max: 70 })), { seed, numRuns: 50 });
    const runs = await Promise.all([1, 2, 3, 4].map((seed) => survive(editor, delays(seed))));
    // The kills did fall among edits and saves.
    expect(Math.max(...runs.map(({ step }) => step))).toBeGreaterThan(3);
    expect(Math.max(...runs.map(({ recoveries }) => recoveries))).toBeGreaterThan(0);
  },
);
