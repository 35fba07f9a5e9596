import type { Address, Endpoint } from './address.ts';
import { Link } from './link.ts';
import {
  CORE,
  encodeRecord,
  FLAG_END,
  PORTMAPPER,
  REASON_END,
  recordLength,
  RecordReader,
  type Field,
} from './rpc.ts';
import { LARGEST_REPLY_BYTES, type Transport, type Wait } from './transport.ts';

const DEVICE_ERRORS: Record<number, string> = {
  1: 'syntax error',
  3: 'device not accessible',
  4: 'bad link',
  5: 'parameter error',
  8: 'operation not supported',
  9: 'out of resources',
  11: 'locked by another program',
  15: 'no reply in time',
  17: 'I/O error',
  21: 'bad address',
  23: 'aborted',
};
const CLIENT_ID = 0x176a_be6f;
const LOCK_TIMEOUT_MS = 10_000;
/** Some instruments announce 2³² − 1, and then refuse a request of that size. */
const LARGEST_PIECE_BYTES = 2 ** 20;
/** The socket waits longer than the instrument, so that the instrument's own time-out is heard. */
const GRACE_MS = 1000;

class RpcClient {
  readonly link: Link;
  readonly #service: { program: number; version: number };
  #xid = 0;

  constructor(link: Link, service: { program: number; version: number }) {
    this.link = link;
    this.#service = service;
  }

  send(procedure: number, args: Field[]): number {
    const { program, version } = this.#service;
    this.link.send(encodeRecord([++this.#xid, 0, 2, program, version, procedure, 0, 0, 0, 0, ...args]));
    return this.#xid;
  }

  async call(procedure: number, args: Field[], wait: Wait): Promise<RecordReader> {
    const xid = this.send(procedure, args);
    for (;;) {
      const reply = new RecordReader(await this.link.read(recordLength, wait));
      const [replyXid, type, denied] = reply.words(3);
      // An older reply belongs to a call that was given up.
      if (replyXid < xid) continue;
      if (replyXid !== xid || type !== 1) throw new Error('the reply is not VXI-11');
      if (denied) throw new Error('the VXI-11 call was denied');
      reply.word();
      reply.opaque();
      const status = reply.word();
      if (status) throw new Error(`the VXI-11 call was not accepted (RPC status ${status})`);
      return reply;
    }
  }
}

async function callDevice(
  rpc: RpcClient,
  procedure: number,
  args: Field[],
  wait: Wait,
): Promise<RecordReader> {
  const reply = await rpc.call(procedure, args, { ...wait, timeoutMs: wait.timeoutMs + GRACE_MS });
  const error = reply.word();
  if (error) throw new Error(`${DEVICE_ERRORS[error] ?? 'device error'} (VXI-11 error ${error})`);
  return reply;
}

async function lookUpCorePort(portmapper: Endpoint, wait: Wait): Promise<number> {
  const rpc = new RpcClient(await Link.open(portmapper, wait), PORTMAPPER);
  try {
    const port = (
      await rpc.call(PORTMAPPER.getPort, [CORE.program, CORE.version, PORTMAPPER.tcp, 0], wait)
    ).word();
    if (port < 1 || port > 65_535) throw new Error('the host offers no VXI-11 service');
    return port;
  } finally {
    rpc.link.close();
  }
}

interface Session {
  rpc: RpcClient;
  id: number;
  pieceBytes: number;
}

async function openSession(address: Extract<Address, { kind: 'vxi11' }>, wait: Wait): Promise<Session> {
  const port = address.mapped ? await lookUpCorePort(address, wait) : address.port;
  const rpc = new RpcClient(await Link.open({ host: address.host, port }, wait), CORE);
  try {
    const args = [CLIENT_ID, 0, LOCK_TIMEOUT_MS, Buffer.from(address.device)];
    const [id, , largest] = (await callDevice(rpc, CORE.createLink, args, wait)).words(3);
    if (!largest) throw new Error('the instrument accepts no data');
    return { rpc, id, pieceBytes: Math.min(largest, LARGEST_PIECE_BYTES) };
  } catch (error) {
    rpc.link.close();
    throw error;
  }
}

/** An I/O time-out of 0 would mean "do not wait". */
const ioTimeout = (timeoutMs: number): number => Math.max(1, Math.ceil(timeoutMs));

export function vxi11Transport(address: Extract<Address, { kind: 'vxi11' }>): Transport {
  let session: Session | undefined;

  async function write(command: string, wait: Wait): Promise<Session> {
    const { rpc, id, pieceBytes } = (session ??= await openSession(address, wait));
    for (let rest = Buffer.from(`${command}\r\n`); rest.length;) {
      const flags = rest.length <= pieceBytes ? FLAG_END : 0;
      const args = [id, ioTimeout(wait.timeoutMs), LOCK_TIMEOUT_MS, flags, rest.subarray(0, pieceBytes)];
      const accepted = (await callDevice(rpc, CORE.write, args, wait)).word();
      if (!accepted) throw new Error('the instrument accepts no data');
      rest = rest.subarray(Math.min(accepted, pieceBytes));
    }
    return session;
  }

  return {
    // A LAN/GPIB gateway passes the time-out on, so nothing has to be polled.
    mustPoll: false,
    async write(command, wait) {
      await write(command, wait);
    },
    async query(command, wait) {
      const { rpc, id, pieceBytes } = await write(command, wait);
      const deadline = performance.now() + wait.timeoutMs;
      let message = Buffer.alloc(0);
      for (let timeoutMs = wait.timeoutMs; timeoutMs > 0; timeoutMs = deadline - performance.now()) {
        const args = [id, pieceBytes, ioTimeout(timeoutMs), LOCK_TIMEOUT_MS, 0, 0];
        const reply = await callDevice(rpc, CORE.read, args, { ...wait, timeoutMs });
        const reason = reply.word();
        message = Buffer.concat([message, reply.opaque()]);
        if (reason & REASON_END) return message;
        if (message.length > LARGEST_REPLY_BYTES) break;
      }
      throw new Error(`the reply was cut after ${message.length} bytes, with no end`);
    },
    async close() {
      const closing = session;
      session = undefined;
      try {
        closing?.rpc.send(CORE.destroyLink, [closing.id]);
      } catch {
        // The instrument frees the link of a lost connection by itself.
      }
      closing?.rpc.link.close();
    },
  };
}
