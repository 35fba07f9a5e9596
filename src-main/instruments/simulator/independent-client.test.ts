/** Other people's clients prove the framing. They talk only to servers that these tests open. */
import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { TEST_WORLD } from '../testing/world.ts';
import { startSimulatedBench } from './bench.ts';

const PYTHON = '/usr/bin/python3';
const PRIVATE_NETWORK = ['--map-root-user', '--net'];
const works = (program: string, ...args: string[]) => spawnSync(program, args).status === 0;
const hasLxi = works('lxi', '--version');
const hasPyvisa = works(PYTHON, '-c', 'import importlib.util as u; assert u.find_spec("pyvisa_py")');
const hasNamespace = works('unshare', ...PRIVATE_NETWORK, 'ip', 'link', 'set', 'lo', 'up');

const output = async (program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args)).stdout;
const inPrivateNetwork = (...client: string[]) =>
  output(
    'unshare',
    ...PRIVATE_NETWORK,
    process.execPath,
    join(import.meta.dirname, '../testing/private-network.ts'),
    ...client,
  );

test.skipIf(!hasLxi)('lxi sets and reads a generator over a raw socket', async () => {
  const bench = await startSimulatedBench(TEST_WORLD);
  onTestFinished(bench.close);
  const lxi = (command: string) =>
    output('lxi', 'scpi', '-r', '-a', '127.0.0.1', '-p', String(bench.tone1.server.port), command);
  expect(Number(await lxi('SOURce:FREQuency 881.03 MHz;:FREQ?'))).toBe(881_030_000);
});

test.skipIf(!hasLxi || !hasNamespace)(
  'lxi finds the analyser through the portmapper and VXI-11',
  async () => {
    expect(await inPrivateNetwork('lxi', 'scpi', '-a', '127.0.0.1', '*IDN?')).toContain('N9030B,SIMULATED');
  },
);

test.skipIf(!hasPyvisa || !hasNamespace)('pyvisa reads a binary trace over VXI-11', async () => {
  const script = [
    'import pyvisa',
    'analyser = pyvisa.ResourceManager("@py").open_resource("TCPIP::127.0.0.1::INSTR")',
    'analyser.write(":FORM REAL,32;:SWE:POIN 5001")',
    'levels = analyser.query_binary_values(":TRAC:DATA? TRACE1", is_big_endian=True)',
    'print(len(levels), round(sum(levels) / len(levels)))',
  ];
  // −174 dBm/Hz + 60 dB for 1 MHz + 30.6 dB of noise figure, attenuation and device noise + 5 dB for the peak detector.
  expect((await inPrivateNetwork(PYTHON, '-c', script.join('\n'))).trim()).toBe('5001 -78');
});
