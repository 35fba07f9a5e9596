import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseTrace } from '../drivers/trace.ts';
import { serveVxi11 } from '../simulator/servers.ts';
import { holdClock } from '../testing/clock.ts';
import { parseAddress } from './address.ts';
import { transportFactory } from './open.ts';
import { encodeRecord } from './rpc.ts';
import { vxi11Transport } from './vxi11.ts';

const wait = { timeoutMs: 60_000 };
const host = '127.0.0.1';
const ZEROS = '00000000 00000000 00000000 00000000';
const hex = (text: string) => Buffer.from(text.replaceAll('H', ZEROS).replaceAll(' ', ''), 'hex');

/** A loopback server that hands each chunk it receives to `answer`. */
async function serve(answer: (socket: Socket, chunk: Buffer, index: number) => unknown) {
  const received: Buffer[] = [];
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket);
    socket
      .on('error', () => undefined)
      .on('data', (chunk: Buffer) => answer(socket, chunk, received.push(chunk) - 1));
  });
  await once(server.listen(0, host), 'listening');
  onTestFinished(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  return { port: (server.address() as AddressInfo).port, received };
}

describe('addresses', () => {
  test.each([
    [
      'TCPIP0::sa.example::INSTR',
      { kind: 'vxi11', host: 'sa.example', port: 111, device: 'inst0', mapped: true },
    ],
    ['tcpip::192.0.2.1::gpib0,19::instr', { kind: 'vxi11', device: 'gpib0,19' }],
    ['TCPIP::192.0.2.1,1024::inst0::INSTR', { kind: 'vxi11', port: 1024, mapped: false }],
    [' TCPIP::[::1]::5025::SOCKET ', { kind: 'socket', host: '::1', port: 5025 }],
    ['PRLGX-TCPIP::192.0.2.1::19::INSTR', { kind: 'prologix', port: 1234, gpib: 19 }],
    ['PRLGX-TCPIP::192.0.2.1::4321::0::INSTR', { kind: 'prologix', port: 4321, gpib: 0 }],
  ])('%s is read', (resource, address) => expect(parseAddress(resource)).toMatchObject(address));

  test.each([
    '192.0.2.1',
    'GPIB0::19::INSTR',
    'TCPIP::a::SOCKET',
    'TCPIP::a::5025::INSTR',
    'TCPIP::a::hislip0::INSTR',
    'TCPIP::a::70000::SOCKET',
    'PRLGX-TCPIP::a::1234::31::INSTR',
    'TCPIP::a\n*RST::INSTR',
  ])('%j is refused by name', (resource) => expect(() => parseAddress(resource)).toThrow(resource));
});

describe('VXI-11', () => {
  // pyvisa-py 0.5.1 sent these calls and accepted these replies.
  const EXCHANGES = [
    [
      '80000040 00000001 00000000 00000002 000607af 00000001 0000000a H 176abe6f 00000000 00002710 00000005 696e7374 30000000',
      '80000028 00000001 00000001 H 00000000 00000001 00000000 00001000',
    ],
    [
      '80000044 00000002 00000000 00000002 000607af 00000001 0000000b H 00000001 000007d0 00002710 00000008 00000007 2a49444e 3f0d0a00',
      '80000020 00000002 00000001 H 00000000 00000007',
    ],
    [
      '80000040 00000003 00000000 00000002 000607af 00000001 0000000c H 00000001 00001000 000007d0 00002710 00000000 00000000',
      '8000002c 00000003 00000001 H 00000000 00000004 00000008 412c422c 312c320a',
    ],
  ].map((pair) => pair.map(hex));
  const direct = (port: number, device = 'inst0') =>
    vxi11Transport({ kind: 'vxi11', host, port, device, mapped: false });

  test("the client sends pyvisa-py's bytes, from the portmapper on", async () => {
    const core = await serve((socket, _, i) => i < 3 && socket.write(EXCHANGES[i][1]));
    const mapper = await serve((socket) =>
      socket.write(hex(`8000001c 00000001 00000001 H ${core.port.toString(16).padStart(8, '0')}`)),
    );
    const transport = vxi11Transport({
      kind: 'vxi11',
      host,
      port: mapper.port,
      device: 'inst0',
      mapped: true,
    });
    holdClock();
    expect(String(await transport.query('*IDN?', { timeoutMs: 2000 }))).toBe('A,B,1,2\n');
    expect(mapper.received).toEqual([
      hex(
        '80000038 00000001 00000000 00000002 000186a0 00000002 00000003 H 000607af 00000001 00000006 00000000',
      ),
    ]);
    expect(core.received).toEqual(EXCHANGES.map(([call]) => call));
  });

  test('the simulated server answers those calls with those bytes', async () => {
    const server = await serveVxi11(() => Buffer.from('A,B,1,2\n'));
    onTestFinished(server.close);
    const socket = connect(server.port, host);
    for (const [call, reply] of EXCHANGES) {
      socket.write(call);
      expect((await once(socket, 'data'))[0]).toEqual(reply);
    }
  });

  test('fragments are joined, an old reply is dropped, and a huge receive size is capped', async () => {
    const replies = [
      encodeRecord([1, 1, 0, 0, 0, 0, 0, 0, 0, 2 ** 32 - 1]),
      Buffer.concat([EXCHANGES[0][1], EXCHANGES[1][1]]),
      hex('00000008 00000003 00000001 80000020 H 00000000 00000005 00000002 310a0000'),
    ];
    const { port, received } = await serve((socket, _, i) => socket.write(replies[i]));
    expect(String(await direct(port).query('*IDN?', wait))).toBe('1\n');
    expect(received[2].readUInt32BE(48)).toBe(2 ** 20);
  });

  test('long messages go in pieces both ways, and a wrong device is named', async () => {
    const server = await serveVxi11((message) => Buffer.from(message + message));
    onTestFinished(server.close);
    expect(String(await direct(server.port).query('ab'.repeat(5000), wait))).toBe('ab'.repeat(10_000));
    await expect(direct(server.port, 'gpib0,9').write('*CLS', wait)).rejects.toThrow('device not accessible');
  });
});

describe('a raw socket', () => {
  const open = async (answer: Parameters<typeof serve>[0]) =>
    transportFactory()({ kind: 'socket', host, port: (await serve(answer)).port });

  test('joins a block that arrives byte by byte and holds a line feed', async () => {
    const transport = await open(async (socket) => {
      for (const letter of '#14a\nbc\n') await sleep(2, socket.write(letter));
    });
    expect(String(await transport.query('Q?', wait))).toBe('#14a\nbc\n');
  });

  test.each<[string, (socket: Socket) => unknown]>([
    ['no reply within 60000 ms', () => undefined],
    ['cut after 5 bytes', (socket) => socket.write('#19ab')],
    ['connection was lost', (socket) => socket.end('12')],
    ['garbled block length', (socket) => socket.write('#9999999999')],
  ])('says "%s"', async (words, answer) => {
    const pass = holdClock();
    const transport = await open((socket) => {
      answer(socket);
      if (/no reply|cut after/.test(words)) void pass(wait.timeoutMs);
    });
    await expect(transport.query('Q?', wait)).rejects.toThrow(words);
  });

  test('does not take a surplus reply for the next answer', async () => {
    const transport = await open((socket) => socket.write('1\n0\n'));
    await transport.query('A?', wait);
    await expect(transport.query('B?', wait)).rejects.toThrow('not asked for');
  });
});

test('instruments on one Prologix adapter take turns, with saving off first and + escaped', async () => {
  const { port, received } = await serve((socket, chunk) => chunk.includes('++read') && socket.write('1\n'));
  const transportTo = transportFactory();
  const [first, second] = [19, 20].map((gpib) => transportTo({ kind: 'prologix', host, port, gpib }));
  await Promise.all([first.query('A?', wait), second.write(':POW +5', wait), first.query('B?', wait)]);
  expect(String(Buffer.concat(received)).split('\n')).toEqual([
    ...['++savecfg 0', '++mode 1', '++auto 0', '++eoi 1', '++eos 3', '++eot_enable 0', '++read_tmo_ms 3000'],
    ...[
      '++addr 19',
      '++clr',
      'A?',
      '++read eoi',
      '++addr 20',
      '++clr',
      ':POW \x1b+5',
      '++addr 19',
      'B?',
      '++read eoi',
      '',
    ],
  ]);
});

describe('a trace', () => {
  test("in an FSV's recorded byte order reads as its levels", () => {
    const levels = parseTrace(
      Buffer.concat([Buffer.from('#18'), hex('75a580c2 89ee8fc2 0a')]),
      'little-endian',
      2,
    );
    expect(levels.map((level) => level.toFixed(3))).toEqual(['-64.323', '-71.966']);
  });

  test.each([
    ['-1,,-3', 'point 2'],
    ['-1,9.9E37,-3', 'point 2'],
    ['-1,-2x,-3', 'point 2'],
    ['-1,-2', '2 points, not 3'],
  ])('%j is refused', (text, words) => expect(() => parseTrace(Buffer.from(text), 'text', 3)).toThrow(words));
});
