/**
 * Run inside a private network namespace: opens that namespace's port 111 for the simulated analyser,
 * then runs the client given in the arguments and prints what it prints.
 */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { startSimulatedBench } from '../simulator/bench.ts';
import { servePortmapper } from './portmapper.ts';
import { TEST_WORLD } from './world.ts';

const run = promisify(execFile);
await run('ip', ['link', 'set', 'lo', 'up']);
const bench = await startSimulatedBench(TEST_WORLD);
const portmapper = await servePortmapper(bench.analyser.server.port, 111);
try {
  console.log((await run(process.argv[2], process.argv.slice(3), { timeout: 30_000 })).stdout);
} finally {
  await Promise.all([bench.close(), portmapper.close()]);
}
