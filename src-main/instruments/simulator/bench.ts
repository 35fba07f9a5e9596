import type { Role } from '#shared/results/bench-run.ts';
import type { AnalyserDriver, GeneratorDriver } from '#shared/study/bench.ts';
import type { GeneratorRole } from '../procedures/rig.ts';
import type { Address } from '../transports/address.ts';
import { simulateAnalyser, type AnalyserState } from './analysers.ts';
import { simulateGenerator, type GeneratorState } from './generators.ts';
import type { ScpiMachine } from './scpi-machine.ts';
import { LOOPBACK, servePrologix, serveSocket, serveVxi11, type Responder, type Server } from './servers.ts';
import { analyserView, type World } from './world.ts';

export interface BenchLayout {
  drivers: Record<GeneratorRole, GeneratorDriver> & { analyser: AnalyserDriver };
  transports: Record<Role, Address['kind']>;
}

/** It uses every transport. */
export const DEFAULT_LAYOUT: BenchLayout = {
  drivers: { tone1: 'keysight-mxg', tone2: 'rs-sm', lo: 'agilent-esg', analyser: 'keysight-x' },
  transports: { tone1: 'socket', tone2: 'socket', lo: 'prologix', analyser: 'vxi11' },
};

interface SimulatedInstrument<State> {
  machine: ScpiMachine;
  state: State;
  /** What its server calls. Replace it to make the instrument misbehave. */
  respond: Responder;
  address: string;
  server: Server;
}

export type SimulatedBench = Record<GeneratorRole, SimulatedInstrument<GeneratorState>> & {
  analyser: SimulatedInstrument<AnalyserState>;
  close(): Promise<void>;
};

const FIRST_GPIB_ADDRESS = 19;

/** Starts four instruments on free loopback ports. */
export async function startSimulatedBench(
  world: World,
  { drivers, transports }: BenchLayout = DEFAULT_LAYOUT,
): Promise<SimulatedBench> {
  const bus = new Map<number, Responder>();
  const adapter = await servePrologix(bus);
  const servers = [adapter];

  async function place<State>(
    role: Role,
    { machine, state }: { machine: ScpiMachine; state: State },
  ): Promise<SimulatedInstrument<State>> {
    const respond: Responder = (message) => machine.execute(message);
    const instrument = { machine, state, respond, address: '', server: adapter };
    const current: Responder = (message) => instrument.respond(message);
    if (transports[role] === 'prologix') {
      const gpib = FIRST_GPIB_ADDRESS + bus.size;
      bus.set(gpib, current);
      return Object.assign(instrument, {
        address: `PRLGX-TCPIP::${LOOPBACK}::${adapter.port}::${gpib}::INSTR`,
      });
    }
    const raw = transports[role] === 'socket';
    const server = await (raw ? serveSocket : serveVxi11)(current);
    servers.push(server);
    const address = `TCPIP::${LOOPBACK}${raw ? `::${server.port}::SOCKET` : `,${server.port}::INSTR`}`;
    return Object.assign(instrument, { address, server });
  }

  const tone1 = await place('tone1', simulateGenerator(drivers.tone1));
  const tone2 = await place('tone2', simulateGenerator(drivers.tone2));
  const lo = await place('lo', simulateGenerator(drivers.lo));
  const view = analyserView(world, [tone1.state, tone2.state, lo.state]);
  const analyser = await place('analyser', simulateAnalyser(drivers.analyser, view));
  return {
    tone1,
    tone2,
    lo,
    analyser,
    close: async () => void (await Promise.all(servers.map((server) => server.close()))),
  };
}
