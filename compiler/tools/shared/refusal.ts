import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { isTranslationError } from '../../../runtime/errors.js';
import { ThreadFailure } from '../../../runtime/worker/thread-pool.js';

/** An error reply. Each API words it in its own way. */
export class Refusal extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    explanation: string,
  ) {
    super(explanation);
  }
}

/** A fault of the server's own is told to `log`, and not to the client. */
export function refusalFor(cause: Error, log: (message: string) => void): Refusal {
  if (cause instanceof Refusal) return cause;
  if (isTranslationError(cause)) return new Refusal(400, cause.message);
  log(cause.message);
  return cause instanceof ThreadFailure
    ? new Refusal(503, 'internal error')
    : new Refusal(500, 'Internal Server Error');
}
