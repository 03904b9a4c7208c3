import type { Context, MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { Refusal } from './refusal.js';

type Field = readonly [name: string, value: string | File];

const REPLACEMENT_CHARACTER = /\ufffd|%EF%BF%BD/i;

/** `URLSearchParams` puts U+FFFD for what is not UTF-8, which would silently damage the text. */
function parseForm(form: string): Field[] {
  const fields = [...new URLSearchParams(form)];
  const damaged = fields.find(([, value]) => value.includes('\ufffd'));
  if (damaged === undefined || REPLACEMENT_CHARACTER.test(form)) return fields;
  throw new Refusal(400, `Invalid unicode in ${damaged[0]}`);
}

async function parseBody({ req }: Context): Promise<Field[]> {
  const type = req.header('Content-Type') ?? '';
  if (/^application\/x-www-form-urlencoded/i.test(type)) return parseForm(await req.text());
  if (!/^multipart\/form-data/i.test(type)) return [];
  try {
    return [...(await req.formData())];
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
  /** Unset if the request could not be read. */
  Variables: { parameters: Parameters };
}

/** Reads a request of at most `maxSize` bytes into the variable `parameters`. */
export function readParameters(maxSize: number): MiddlewareHandler<WithParameters> {
  const limit = bodyLimit({
    maxSize,
    onError(context) {
      // The rest of the body is not read, so the connection cannot serve again.
      context.header('Connection', 'close');
      throw new Refusal(413, 'That file is too large');
    },
  });
  return async (context, next) => {
    const fields = parseForm(/\?(.*)/s.exec(context.req.url)?.[1] ?? '');
    const proceed = (body: Field[]): Promise<void> => {
      context.set('parameters', new Parameters([...fields, ...body]));
      return next();
    };
    if (context.req.method !== 'POST') return proceed([]);
    return limit(context, async () => proceed(await parseBody(context)));
  };
}
