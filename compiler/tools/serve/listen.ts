import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { answerUnparsed, type Fetch } from './unparsed-request.js';

/** As in APy: clients put whole paragraphs into the address. */
const LONGEST_HEAD = 64 * 1024;

/** Longer than a proxy keeps an idle connection, so that it never writes to one being closed. */
const KEEP_ALIVE_MILLISECONDS = 75_000;

const SWEEP_MILLISECONDS = 50;

export interface Listener {
  readonly url: string;
  /** Takes no more connections, and gives the requests in hand `grace` milliseconds to end. */
  close(grace?: number): Promise<void>;
}

/** Port 0 takes a free one. */
export async function listen(
  app: { readonly fetch: Fetch },
  { host, port }: { readonly host: string; readonly port: number },
): Promise<Listener> {
  const server = createServer(
    { maxHeaderSize: LONGEST_HEAD, keepAliveTimeout: KEEP_ALIVE_MILLISECONDS },
    getRequestListener(app.fetch),
  );
  server.on('clientError', (failure, socket) => {
    answerUnparsed(app.fetch, failure, socket).catch(() => socket.destroy());
  });
  await once(server.listen(port, host), 'listening');
  const { address, family, port: bound } = server.address() as AddressInfo;
  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`,
    async close(grace = 0) {
      const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MILLISECONDS);
      const deadline = setTimeout(() => server.closeAllConnections(), grace);
      await new Promise((closed) => server.close(closed));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
