import { ROLES, type InstrumentRecord, type LogEntry, type Role } from '#shared/results/bench-run.ts';
import type { AnalyserDriver, GeneratorDriver } from '#shared/study/bench.ts';
import { ANALYSER_FAMILIES } from '../drivers/analyser-families.ts';
import { Analyser } from '../drivers/analyser.ts';
import { Connection } from '../drivers/connection.ts';
import { GENERATOR_FAMILIES } from '../drivers/generator-families.ts';
import { Generator } from '../drivers/generator.ts';
import { identify, type Identity } from '../drivers/identity.ts';
import type { Scpi } from '../drivers/scpi.ts';
import { parseAddress } from '../transports/address.ts';
import { transportFactory } from '../transports/open.ts';
import type { Wait } from '../transports/transport.ts';

export type GeneratorRole = Exclude<Role, 'analyser'>;

/** Where each instrument is, and the driver if the engineer has chosen it. */
export type Placements = Partial<Record<GeneratorRole, { address: string; driver?: GeneratorDriver }>> & {
  analyser?: { address: string; driver?: AnalyserDriver };
};

/** A generator's address, and why it could not be confirmed off; null when it was. */
export type OffReport = Map<string, string | null>;

/** What the simulated bench's analyser is told in place of the engineer's rewiring. */
export type Wiring = 'DEV' | 'THR' | 'ANT';

/** The instruments of one procedure. Whoever makes one must call `shutDown` in a `finally`. */
export class Rig {
  readonly #placements: Placements;
  readonly #wait: Wait;
  readonly #transportTo = transportFactory();
  readonly #connections: Connection[] = [];
  readonly #members: (Identity<string> & { role: Role; address: string; scpi: Scpi })[] = [];
  readonly #generators = new Map<string, Generator>();
  #analyser?: Analyser;
  #log: LogEntry[] = [];

  constructor(placements: Placements, wait: Wait) {
    this.#placements = placements;
    this.#wait = wait;
  }

  /** True if any instrument met so far belongs to the simulated bench. */
  get simulated(): boolean {
    return this.#members.some(({ simulated }) => simulated);
  }

  get instruments(): InstrumentRecord[] {
    return this.#members.map(({ role, address, identity, driver, scpi }) => ({
      name: ROLES[role],
      address,
      identity,
      driver,
      settings: { ...scpi.settings },
    }));
  }

  /** The commands since the last call. */
  takeLog(): LogEntry[] {
    return this.#log.splice(0);
  }

  #connect(role: Role): { connection: Connection; address: string } {
    const address = this.#placements[role]?.address;
    if (address === undefined) throw new Error(`${ROLES[role]} has no address.`);
    const connection = new Connection({
      name: ROLES[role],
      address,
      transport: this.#transportTo(parseAddress(address)),
      wait: this.#wait,
      log: (entry) => this.#log.push(entry),
    });
    this.#connections.push(connection);
    return { connection, address };
  }

  async generator(role: GeneratorRole, maxLevelDbm: number): Promise<Generator> {
    const { connection, address } = this.#connect(role);
    const identity = await identify(
      connection,
      'generator',
      GENERATOR_FAMILIES,
      this.#placements[role]?.driver,
    );
    const generator = new Generator(connection, identity.driver, maxLevelDbm);
    this.#generators.set(address, generator);
    this.#members.push({ ...identity, role, address, scpi: generator.scpi });
    return generator;
  }

  async analyser(): Promise<Analyser> {
    const { connection, address } = this.#connect('analyser');
    const identity = await identify(
      connection,
      'analyser',
      ANALYSER_FAMILIES,
      this.#placements.analyser?.driver,
    );
    this.#analyser = new Analyser(connection, identity.driver);
    this.#members.push({ ...identity, role: 'analyser', address, scpi: this.#analyser.scpi });
    return this.#analyser;
  }

  async rewireIfSimulated(wiring: Wiring): Promise<void> {
    const analyser = this.#members.find(({ role, simulated }) => role === 'analyser' && simulated);
    await analyser?.scpi.connection.write(`:SIM:WIR ${wiring}`);
  }

  async close(): Promise<void> {
    await Promise.all(this.#connections.map((connection) => connection.close()));
  }

  /** Switches off every generator that was identified, all at once so that a dead one delays no other. It never throws. */
  async shutDown(): Promise<OffReport> {
    const report = await Promise.all(
      [...this.#generators].map(
        async ([address, generator]) => [address, await generator.forceOff()] as const,
      ),
    );
    if (this.#analyser && !this.#analyser.scpi.connection.suspect)
      await this.#analyser.release().catch(() => undefined);
    await this.close();
    return new Map(report);
  }
}
