import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parse, stringify } from 'devalue';
import { WebSocketServer, type WebSocket } from 'ws';
import { codeOf, LARGEST_FILE_BYTES } from '#main/project/disk.ts';
import type { Service } from '#main/service/service.ts';
import { TAKEN_OVER } from '#shared/api/messages.ts';
import { InputError } from '#shared/errors.ts';
import { connect, type Connection } from '../connection.ts';
import { pageFile } from '../page-files.ts';

const LOOPBACK = '127.0.0.1';

/** Tried first, because a browser keeps settings such as the theme by port. */
const USUAL_PORT = 18_881;

interface BrowserHost {
  address: string;
  close(): void;
}

/** Serves the built window and the service to this machine alone. */
export async function startBrowserHost(service: Service, port?: number): Promise<BrowserHost> {
  // In the path and not in a cookie, which a browser would hand to every other port on this address.
  const secretPrefix = Buffer.from(`/${randomBytes(18).toString('base64url')}/`);

  /** The path below the secret; null for a request that lacks it or comes from another site. */
  function admit({ url = '', headers: { host = '', origin }, socket }: IncomingMessage): string | null {
    const ownHost = [LOOPBACK, 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
    if (!ownHost || (origin !== undefined && origin !== `http://${host}`)) return null;
    const prefix = Buffer.from(url).subarray(0, secretPrefix.length);
    const known = prefix.length === secretPrefix.length && timingSafeEqual(prefix, secretPrefix);
    return known ? url.slice(prefix.length).split('?')[0] : null;
  }

  const server = createServer(async (request, response) => {
    const path = admit(request);
    const file = path === null ? null : await pageFile(path);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else if (path !== null) response.writeHead(404).end();
    else response.writeHead(403).end('Use the whole address that Intermod Lab printed when it started.\n');
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_FILE_BYTES / 2 });
  let current: { socket: WebSocket; connection: Connection } | undefined;

  function attach(socket: WebSocket): void {
    // Two tabs would each edit a study that the other has changed, so the newer one takes over.
    void current?.connection.end();
    current?.socket.close(TAKEN_OVER);
    const connection = connect(service, (message) => socket.send(stringify(message)));
    current = { socket, connection };
    // The page sends a message's files ahead of it, and numbers them from 1.
    const files: Uint8Array[] = [];
    socket.on('message', (data: Buffer, isBinary) => {
      if (isBinary) return void files.push(new Uint8Array(data));
      const sent = files.splice(0);
      try {
        connection.receive(parse(String(data), { FileNumber: (number: number) => sent[number - 1] }));
      } catch {
        socket.terminate();
      }
    });
    socket.on('error', () => socket.terminate());
    socket.on('close', () => void connection.end());
  }

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admit(request) === 'service') sockets.handleUpgrade(request, socket, head, attach);
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  const listen = (at: number): Promise<unknown> => once(server.listen(at, LOOPBACK), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined) return listen(0);
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : 'is not open to you';
    throw new InputError(`Port ${port} ${cause}. Choose another, or leave out --port.`);
  });

  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${secretPrefix}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
