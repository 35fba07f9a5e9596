/** The three transports' server ends. They listen on loopback only. */
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import {
  CORE,
  encodeRecord,
  FLAG_END,
  REASON_END,
  recordLength,
  RecordReader,
  type Field,
} from '../transports/rpc.ts';

export const LOOPBACK = '127.0.0.1';
const LONGEST_MESSAGE_BYTES = 65_536;
const RECEIVE_BYTES = 4096;

/** Takes one message and gives its reply, if it has one. */
export type Responder = (message: string) => Buffer | undefined;

export interface Server {
  port: number;
  /** Drops the connections and stops listening. */
  close(): Promise<void>;
}

/** `serve` is called for each connection, and its result with each whole message. A client that sends nonsense is dropped. */
async function listen(
  lengthOf: (bytes: Buffer) => number | undefined,
  serve: (socket: Socket) => (message: Buffer) => void,
  port = 0,
): Promise<Server> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    const take = serve(socket);
    let received = Buffer.alloc(0);
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    socket.on('data', (chunk: Buffer) => {
      try {
        received = Buffer.concat([received, chunk]);
        for (let length = lengthOf(received); length && !socket.destroyed; length = lengthOf(received)) {
          take(received.subarray(0, length));
          received = received.subarray(length);
        }
        if (received.length > LONGEST_MESSAGE_BYTES) socket.destroy();
      } catch {
        socket.destroy();
      }
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

const lineLength = (bytes: Buffer): number | undefined => bytes.indexOf('\n') + 1 || undefined;

export function serveSocket(respond: Responder): Promise<Server> {
  return listen(lineLength, (socket) => (line) => {
    // A web page can reach a loopback port. Its request must not be read as commands.
    if (line.includes(' HTTP/')) throw new Error('Not SCPI.');
    const reply = respond(line.toString('latin1').trim());
    if (reply) socket.write(reply);
  });
}

/** One adapter with instruments at these GPIB addresses. As on the real one, an unescaped + is lost. */
export function servePrologix(bus: ReadonlyMap<number, Responder>): Promise<Server> {
  const waiting = new Map<number, Buffer | undefined>();
  let address = 0;
  return listen(lineLength, (socket) => (bytes) => {
    const line = bytes.toString('latin1').trim();
    if (line.includes(' HTTP/')) throw new Error('Not GPIB.');
    if (!line.startsWith('++')) {
      const message = line
        .split('\x1b+')
        .map((part) => part.replaceAll('+', ''))
        .join('+');
      waiting.set(address, bus.get(address)?.(message));
      return;
    }
    const [command, argument] = line.slice(2).split(' ');
    if (command === 'addr') address = Number(argument);
    if (command === 'ver') socket.write('Prologix GPIB-ETHERNET Controller (simulated)\r\n');
    if (command === 'read') socket.write(waiting.get(address) ?? '');
    if (command === 'read' || command === 'clr') waiting.delete(address);
  });
}

type Procedures = Record<number, ((args: RecordReader) => Field[]) | undefined>;

export function serveRpc(program: number, open: () => Procedures, port?: number): Promise<Server> {
  return listen(
    recordLength,
    (socket) => {
      const procedures = open();
      return (record) => {
        const call = new RecordReader(record);
        const [xid, , , asked, , number] = call.words(6);
        for (let credentials = 0; credentials < 2; credentials++) {
          call.word();
          call.opaque();
        }
        const procedure = procedures[number];
        const results = asked !== program ? [1] : procedure ? [0, ...procedure(call)] : [3];
        socket.write(encodeRecord([xid, 1, 0, 0, 0, ...results]));
      };
    },
    port,
  );
}

export function serveVxi11(respond: Responder): Promise<Server> {
  return serveRpc(CORE.program, () => {
    let [incoming, outgoing]: [string, Buffer] = ['', Buffer.alloc(0)];
    return {
      [CORE.createLink](args) {
        args.words(3);
        return args.opaque().toString().toLowerCase() === 'inst0' ? [0, 1, 0, RECEIVE_BYTES] : [3, 0, 0, 0];
      },
      [CORE.write](args) {
        const [, , , flags] = args.words(4);
        const data = args.opaque();
        incoming += data.toString('latin1');
        if (incoming.length > LONGEST_MESSAGE_BYTES) throw new Error('The message does not end.');
        // END alone ends a message: lxi sends no line feed.
        if (flags & FLAG_END) [incoming, outgoing] = ['', respond(incoming.trim()) ?? Buffer.alloc(0)];
        return [0, data.length];
      },
      [CORE.read](args) {
        const [, requested] = args.words(2);
        const piece = outgoing.subarray(0, requested);
        outgoing = outgoing.subarray(piece.length);
        return piece.length ? [0, outgoing.length ? 0x01 : REASON_END, piece] : [15, 0, piece];
      },
      [CORE.clear]() {
        [incoming, outgoing] = ['', Buffer.alloc(0)];
        return [0];
      },
      [CORE.destroyLink]: () => [0],
    };
  });
}
