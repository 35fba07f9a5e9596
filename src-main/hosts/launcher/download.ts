import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A firewall often drops packets without an answer, and the installer would then wait for minutes. */
const PATIENCE_MS = { beforeFirstByte: 5000, afterwards: 30_000 };
const POLL_MS = 250;

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const entries = names.map((name) => statSync(join(folder, name)));
    return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
  } catch {
    // It does not exist yet, or is changing under us.
    return 0;
  }
}

/** Runs the electron package's own installer, for as long as its download or its unpacking makes headway. */
export async function downloadElectron(
  electronDir: string,
  onBegun: () => void,
  patienceMs = PATIENCE_MS,
): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'intermod-lab-'));
  const installer = spawn(process.execPath, [join(electronDir, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch },
    stdio: 'ignore',
  });
  let seen = { bytes: 0, atMs: Date.now(), begun: false };
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(join(electronDir, 'dist'));
    if (bytes === seen.bytes) {
      if (Date.now() - seen.atMs > (seen.begun ? patienceMs.afterwards : patienceMs.beforeFirstByte))
        installer.kill();
      return;
    }
    if (!seen.begun) onBegun();
    seen = { bytes, atMs: Date.now(), begun: true };
  }, POLL_MS);
  try {
    await once(installer, 'exit');
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
