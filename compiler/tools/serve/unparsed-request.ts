import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';

export type Fetch = (request: Request) => Response | Promise<Response>;

export interface ParseFailure extends NodeJS.ErrnoException {
  readonly rawPacket?: Buffer;
}

const GET_LINE = /^GET (\/\S*) HTTP\/1\.[01]\r\n/;

const STATUSES: Record<string, number> = {
  HPE_HEADER_OVERFLOW: 431,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};

/** Percent-encodes the bytes that are not ASCII. */
function escapeBytes(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
}

/**
 * Node's parser refuses an address that holds bytes past ASCII. curl sends `?q=señal` just so, and
 * APy takes it, so such a request is escaped and answered here.
 */
function escapedRequest({ code, rawPacket }: ParseFailure): Request | undefined {
  if (code !== 'HPE_INVALID_URL' || rawPacket === undefined) return undefined;
  const target = GET_LINE.exec(escapeBytes(rawPacket))?.[1];
  return target === undefined ? undefined : new Request(`http://localhost${target}`);
}

async function toBytes(response: Response): Promise<Buffer> {
  const body = Buffer.from(await response.arrayBuffer());
  const head = [
    `HTTP/1.1 ${response.status} ${STATUS_CODES[response.status]}`,
    ...[...response.headers].map(([name, value]) => `${name}: ${value}`),
    `content-length: ${body.length}`,
    'connection: close',
  ];
  return Buffer.concat([Buffer.from(`${head.join('\r\n')}\r\n\r\n`), body]);
}

/** Replies to a request that Node could not parse, and closes its connection. */
export async function answerUnparsed(
  fetch: Fetch,
  failure: ParseFailure,
  socket: Duplex,
): Promise<void> {
  const request = escapedRequest(failure);
  const status = STATUSES[failure.code ?? ''] ?? 400;
  const reply = await toBytes(request ? await fetch(request) : new Response(null, { status }));
  socket.end(reply, () => socket.destroy());
}
