import { spawn } from 'node:child_process';

/** Asks the system to show an address. Where it cannot, the printed address is there to be copied. */
export function openInBrowser(address: string): void {
  const commands: Partial<Record<string, string>> = { win32: 'explorer.exe', darwin: 'open' };
  spawn(commands[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
