import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasNgspice = (): boolean => spawnSync('ngspice', ['--version']).status === 0;

/** Runs an exported netlist and returns the rows that it prints. */
export function runNgspice(netlist: string): { toneDbm: number; fundamentalDbm: number; im3Dbm: number }[] {
  const folder = mkdtempSync(join(tmpdir(), 'intermod-lab-'));
  try {
    writeFileSync(join(folder, 'chain.cir'), netlist);
    const { status, stdout, stderr } = spawnSync('ngspice', ['-b', '-n', 'chain.cir'], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (status !== 0 || /error/i.test(stderr)) throw new Error(`ngspice failed: ${stderr}`);
    return [...stdout.matchAll(/^sweep (\S+) (\S+) (\S+)/gm)].map((row) => {
      const [toneDbm, fundamentalDbm, im3Dbm] = row.slice(1).map(Number);
      return { toneDbm, fundamentalDbm, im3Dbm };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
