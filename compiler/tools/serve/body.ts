import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { Refusal } from '../shared/refusal.js';

const DRAIN_MILLISECONDS = 3000;

/** A client that falls silent must not keep its place for ever. */
const SILENCE_MILLISECONDS = 20_000;

type Reserve = (bytes: number) => void;

function collect(request: IncomingMessage, reserve: Reserve): Promise<Uint8Array<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const declared = Number(request.headers['content-length'] ?? 0);
    reserve(declared);
    let body = new Uint8Array(declared);
    let size = 0;
    const stop = (): void => {
      clearTimeout(silence);
      request.off('data', take).off('end', end).off('error', cut);
    };
    const fail = (cause: unknown): void => {
      stop();
      reject(cause);
    };
    const take = (chunk: Buffer): void => {
      try {
        if (size + chunk.length > declared) reserve(size + chunk.length);
      } catch (cause) {
        return fail(cause);
      }
      if (size + chunk.length > body.length) {
        const earlier = body;
        body = new Uint8Array(2 * size + chunk.length);
        body.set(earlier);
      }
      body.set(chunk, size);
      size += chunk.length;
      silence.refresh();
    };
    const end = (): void => {
      stop();
      resolve(body.subarray(0, size));
    };
    const cut = (): void => fail(new Refusal(400, 'The request was cut short'));
    const silence = setTimeout(
      () => fail(new Refusal(408, 'The rest of the request did not come')),
      SILENCE_MILLISECONDS,
    );
    request.on('data', take).on('end', end).on('error', cut);
  });
}

/** @param reserve Is told of the body's size as soon as that is known, and may throw a refusal. */
export async function readBody(
  request: IncomingMessage,
  reserve: Reserve,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await collect(request, reserve);
  } catch (cause) {
    // A client reads no reply while it still sends, so the rest is let in, and dropped.
    const signal = AbortSignal.timeout(DRAIN_MILLISECONDS);
    await finished(request.resume(), { signal }).catch(() => undefined);
    throw cause;
  }
}
