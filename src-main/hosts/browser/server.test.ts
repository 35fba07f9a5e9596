import { once } from 'node:events';
import { get } from 'node:http';
import { parse, stringify } from 'devalue';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { TAKEN_OVER } from '#shared/api/messages.ts';
import { CancelledError } from '#shared/errors.ts';
import { startBrowserHost } from './server.ts';

async function hostWith(call = async (_name, args) => args) {
  const service = { call: vi.fn(call), release: vi.fn(async () => undefined) };
  const host = await startBrowserHost(service, 0);
  onTestFinished(host.close);
  const { port, pathname: secret, origin } = new URL(host.address);
  const status = async (path, headers = {}) => {
    const [response] = await once(get({ host: '127.0.0.1', port, path, headers }), 'response');
    return response.resume().statusCode;
  };
  const tab = async (path = `${secret}service`, headers = { origin }) => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
    await once(socket, 'open');
    const ask = async (message, reducers) => {
      socket.send(stringify(message, reducers));
      return parse(String((await once(socket, 'message'))[0]));
    };
    return { socket, ask };
  };
  return { service, port, secret, status, tab };
}

test('refuses a request without the secret, or with a foreign Host or Origin', async () => {
  const { service, port, secret, status, tab } = await hostWith();
  expect(await status(`${secret}absent.js`)).toBe(404);
  const strangers = [
    ['/', {}],
    [secret.replace(/\/./, '/~'), {}],
    [secret, { host: `rebound.invalid:${port}` }],
    [secret, { origin: 'http://site.invalid' }],
    [secret, { origin: 'http://127.0.0.1:1' }],
    [secret, { origin: 'null' }],
  ];
  for (const [path, headers] of strangers) {
    expect(await status(`${path}absent.js`, headers)).toBe(403);
    await expect(tab(`${path}service`, headers)).rejects.toThrow('403');
  }
  expect(service.call).not.toHaveBeenCalled();
});

test('serves nothing from outside the built window', async () => {
  const { secret, status } = await hostWith();
  for (const path of ['../../package.json', '..%2f..%2fpackage.json', '%', '%00'])
    expect(await status(secret + path)).toBe(404);
});

test('has a new secret at each launch, and says when a port is taken', async () => {
  const [first, second] = [await hostWith(), await hostWith()];
  expect(first.secret).not.toBe(second.secret);
  await expect(startBrowserHost(first.service, Number(first.port))).rejects.toThrow('is in use');
});

test('carries typed arrays and numbers that JSON lacks', async () => {
  const { ask } = await (await hostWith()).tab();
  const args = {
    levels: new Float64Array([NaN, 2]),
    bytes: new Uint8Array([1, 2, 3]).subarray(1),
    totalDbm: -Infinity,
  };
  expect(await ask({ kind: 'call', id: 1, name: 'echo', args })).toEqual({
    kind: 'result',
    id: 1,
    value: args,
  });
});

test('puts files that come as binary frames into the next message', async () => {
  const { socket, ask } = await (await hostWith()).tab();
  for (const bytes of [Uint8Array.of(1, 2), Uint8Array.of(3)]) {
    socket.send(bytes);
    const message = { kind: 'call', id: 1, name: 'echo', args: { bytes } };
    const { value } = await ask(message, { FileNumber: (field) => field === bytes && 1 });
    expect(value).toEqual({ bytes });
  }
});

test('carries progress and Cancel', async () => {
  const { tab } = await hostWith(async (_name, _args, { signal, onProgress }) => {
    onProgress({ message: 'Sweeping' });
    await once(signal, 'abort');
    throw new CancelledError();
  });
  const { ask } = await tab();
  expect(await ask({ kind: 'call', id: 1, name: 'run', args: {} })).toMatchObject({
    progress: { message: 'Sweeping' },
  });
  expect(await ask({ kind: 'cancel', id: 1 })).toMatchObject({ id: 1, failure: { kind: 'cancelled' } });
});

test('releases the service when a tab is replaced, and when it is lost', async () => {
  const { service, tab } = await hostWith();
  const closed = once((await tab()).socket, 'close');
  const second = await tab();
  expect((await closed)[0]).toBe(TAKEN_OVER);
  await second.ask({ kind: 'call', id: 1, name: 'echo', args: {} });
  expect(service.release).toHaveBeenCalledTimes(1);
  second.socket.terminate();
  await expect.poll(() => service.release).toHaveBeenCalledTimes(2);
});
