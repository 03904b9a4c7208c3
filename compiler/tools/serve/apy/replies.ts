import { STATUS_CODES } from 'node:http';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Reply } from '../messages.js';
import type { Parameters } from '../parameters.js';
import { Refusal } from '../../shared/refusal.js';
import { optional } from './arguments.js';

/** A function's name, perhaps inside objects. More would let a link run any script. */
const CALLBACK = /^[\w$.[\]]*$/;

/** Spaced as Python writes JSON, for clients that match on the text. */
function spell(value: unknown): string {
  const indented = JSON.stringify(value, null, 1);
  return indented.replace(/,\n */g, ', ').replace(/\n */g, '').replaceAll('</', '<\\/');
}

export function assertCallbackIsName(parameters: Parameters): void {
  if (CALLBACK.test(optional(parameters, 'callback') ?? '')) return;
  throw new Refusal(400, 'The callback must be the name of a function');
}

/** JSON, or JSONP if the request names a `callback`. */
export function reply(
  value: unknown,
  parameters?: Parameters,
  status: ContentfulStatusCode = 200,
): Reply {
  const callback = parameters && optional(parameters, 'callback');
  const [type, body] =
    callback && CALLBACK.test(callback)
      ? ['javascript', `${callback}(${spell(value)})`]
      : ['json', spell(value)];
  return { status, headers: { 'Content-Type': `application/${type}; charset=UTF-8` }, body };
}

export function refuseAsApy(refusal: Refusal, parameters?: Parameters): Reply {
  const { status: code, message: explanation } = refusal;
  // Python knows 413 by its older name.
  const message = code === 413 ? 'Request Entity Too Large' : STATUS_CODES[code];
  return reply({ status: 'error', code, message, explanation }, parameters, code);
}

export function envelope(responseData: unknown): object {
  return { responseData, responseDetails: null, responseStatus: 200 };
}
