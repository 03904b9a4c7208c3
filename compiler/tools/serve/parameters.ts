import { isUtf8 } from 'node:buffer';
import { Refusal } from '../shared/refusal.js';
import type { Question } from './messages.js';

type Field = readonly [name: string, value: string | File];

const [AMPERSAND, EQUALS, PERCENT, PLUS, SPACE] = Buffer.from('&=%+ ');

/** The value of each byte as a hexadecimal digit, or NaN. */
const DIGITS = Float32Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt(String.fromCharCode(byte), 16),
);

/** It works in place, as `URLSearchParams` needs ten times the memory of a long text. */
function unescape(bytes: Buffer): Buffer {
  let size = 0;
  for (let place = 0; place < bytes.length; place++) {
    const byte = bytes[place];
    const escaped =
      byte === PERCENT ? 16 * DIGITS[bytes[place + 1]] + DIGITS[bytes[place + 2]] : -1;
    if (escaped >= 0) place += 2;
    bytes[size++] = escaped >= 0 ? escaped : byte === PLUS ? SPACE : byte;
  }
  return bytes.subarray(0, size);
}

/** The parts before and after the first `separator`. */
function cut(bytes: Buffer, separator: number): [Buffer, Buffer] {
  const found = bytes.indexOf(separator);
  const place = found < 0 ? bytes.length : found;
  return [bytes.subarray(0, place), bytes.subarray(place + 1)];
}

/** No route reads more than ten. */
const MOST_FIELDS = 1000;

/** It overwrites `form`. */
function parseForm(form: Buffer): Field[] {
  const fields: Field[] = [];
  for (let rest = form; rest.length > 0;) {
    if (fields.length === MOST_FIELDS) {
      throw new Refusal(400, `The request has over ${MOST_FIELDS} fields`);
    }
    const [field, after] = cut(rest, AMPERSAND);
    const [name, value] = cut(field, EQUALS).map(unescape);
    if (!isUtf8(value)) throw new Refusal(400, `Invalid unicode in ${name.toString()}`);
    fields.push([name.toString(), value.toString()]);
    rest = after;
  }
  return fields;
}

async function parseBody({ body, contentType: type }: Question): Promise<Field[]> {
  if (body === undefined) return [];
  if (/^application\/x-www-form-urlencoded/i.test(type)) {
    return parseForm(Buffer.from(body.buffer, body.byteOffset, body.length));
  }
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

  constructor(query: string, body: readonly Field[] = []) {
    this.fields = new Map([...parseForm(Buffer.from(query)), ...body]);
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

export async function readParameters(question: Question): Promise<Parameters> {
  return new Parameters(question.query, await parseBody(question));
}

export function queryOf(url: string): string {
  return /\?(.*)/s.exec(url)?.[1] ?? '';
}
