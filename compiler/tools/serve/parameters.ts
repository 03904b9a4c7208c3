import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import type { HttpBindings } from '@hono/node-server';
import type { MiddlewareHandler } from 'hono';
import { Refusal } from '../shared/refusal.js';
import { escapeBytes } from './unparsed-request.js';

type Field = readonly [name: string, value: string | File];

const DRAIN_MILLISECONDS = 3000;
const REPLACEMENT_CHARACTER = /%EF%BF%BD/i;

/** `URLSearchParams` puts U+FFFD for what is not UTF-8, which would silently damage the text. */
function parseForm(form: string): Field[] {
  const fields = [...new URLSearchParams(form)];
  const damaged = fields.find(([, value]) => value.includes('\ufffd'));
  if (damaged === undefined || REPLACEMENT_CHARACTER.test(form)) return fields;
  throw new Refusal(400, `Invalid unicode in ${damaged[0]}`);
}

/** A client reads no reply while it still sends, so what is past the limit is let in, and dropped. */
async function refuseAsTooLarge(request: IncomingMessage): Promise<never> {
  const signal = AbortSignal.timeout(DRAIN_MILLISECONDS);
  await finished(request.resume(), { signal }).catch(() => undefined);
  throw new Refusal(413, 'That file is too large');
}

function readBody(request: IncomingMessage, maxSize: number): Promise<Buffer<ArrayBuffer>> {
  if (Number(request.headers['content-length']) > maxSize) return refuseAsTooLarge(request);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const take = (chunk: Buffer): void => {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxSize) resolve(refuseAsTooLarge(request.off('data', take)));
    };
    request
      .on('data', take)
      .on('end', () => resolve(Buffer.concat(chunks)))
      .on('error', () => reject(new Refusal(400, 'The request was cut short')));
  });
}

async function parseBody(request: IncomingMessage, maxSize: number): Promise<Field[]> {
  const body = await readBody(request, maxSize);
  const type = request.headers['content-type'] ?? '';
  if (/^application\/x-www-form-urlencoded/i.test(type)) return parseForm(escapeBytes(body));
  if (!/^multipart\/form-data/i.test(type)) return [];
  try {
    return [...(await new Response(body, { headers: { 'Content-Type': type } }).formData())];
  } catch {
    throw new Refusal(400, 'The multipart body is malformed');
  }
}

/** The fields of a request's address and of its body. Of two with one name, the later counts. */
export class Parameters {
  private readonly fields: ReadonlyMap<string, string | File>;

  constructor(fields: readonly Field[]) {
    this.fields = new Map(fields);
  }

  text(name: string): string | undefined {
    const value = this.fields.get(name);
    return typeof value === 'string' ? value : undefined;
  }

  file(name: string): File | undefined {
    const value = this.fields.get(name);
    return typeof value === 'string' ? undefined : value;
  }
}

export interface WithParameters {
  Bindings: HttpBindings;
  /** Unset if the request could not be read. */
  Variables: { parameters: Parameters };
}

/** Reads a request of at most `maxSize` bytes into the variable `parameters`. */
export function readParameters(maxSize: number): MiddlewareHandler<WithParameters> {
  return async (context, next) => {
    const { url, method } = context.req;
    const query = parseForm(/\?(.*)/s.exec(url)?.[1] ?? '');
    const body = method === 'POST' ? await parseBody(context.env.incoming, maxSize) : [];
    context.set('parameters', new Parameters([...query, ...body]));
    return next();
  };
}
