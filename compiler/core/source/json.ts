import type { ZodType } from 'zod';
import { CompileError, type DiagnosticKind } from './diagnostic.js';
import type { Location, SourceFile } from './source-file.js';

type Fault = DiagnosticKind<[cause: string]>;

export function parseJson(source: SourceFile, fault: Fault): unknown {
  try {
    return JSON.parse(source.text);
  } catch (cause) {
    const { message } = cause as Error;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
    throw new CompileError(fault(source.at(offset), message.replace(/\s+/g, ' ')));
  }
}

/** JSON keeps no positions, so the keys are looked for one after another. */
export function placeOfKey(source: SourceFile, path: readonly PropertyKey[]): Location {
  const find = (from: number, key: PropertyKey): number =>
    Math.max(from, source.text.indexOf(JSON.stringify(String(key)), from));
  return source.at(path.reduce(find, 0));
}

/** Throws one `CompileError` for all the places where `json`, parsed from `source`, does not fit. */
export function fitSchema<Value>(
  json: unknown,
  schema: ZodType<Value>,
  source: SourceFile,
  fault: Fault,
): Value {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  throw new CompileError(
    result.error.issues.map((issue) => {
      const keys = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
      const where = issue.path.length === 0 ? '' : `${issue.path.join('.')}: `;
      return fault(placeOfKey(source, keys), where + issue.message);
    }),
  );
}
