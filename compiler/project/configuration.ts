import { basename, join } from 'node:path';
import type { BuildContext } from '../build/context.js';
import { CompileError, isError, type Diagnostic } from '../source/diagnostic.js';
import type { Location, SourceFile } from '../source/source-file.js';
import type { Configuration } from './configuration-schema.js';
import { invalidConfiguration } from './diagnostics.js';

export const CONFIGURATION_FILE = 'pairsmith.json';
export const NO_CONFIGURATION: Configuration = { version: 1 };

function parseJson(source: SourceFile): unknown {
  try {
    return JSON.parse(source.text);
  } catch (cause) {
    const { message } = cause as Error;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
    throw new CompileError(invalidConfiguration(source.at(offset), message.replace(/\s+/g, ' ')));
  }
}

/** JSON keeps no positions, so the keys are looked for one after another. */
function placeOfKey(source: SourceFile, path: readonly PropertyKey[]): Location {
  const find = (from: number, key: PropertyKey): number =>
    Math.max(from, source.text.indexOf(JSON.stringify(String(key)), from));
  return source.at(path.reduce(find, 0));
}

export async function readConfiguration(
  folder: string,
  context: BuildContext,
): Promise<Configuration> {
  const path = join(folder, CONFIGURATION_FILE);
  if (!context.exists(path)) return NO_CONFIGURATION;
  const source = context.readSource(path);
  const json = parseJson(source);
  const { version } = Object(json) as { version?: unknown };
  if (typeof version === 'number' && version > NO_CONFIGURATION.version) {
    const cause = `it has version ${version}, which needs a newer Pairsmith`;
    throw new CompileError(invalidConfiguration(placeOfKey(source, ['version']), cause));
  }
  const { configurationSchema } = await import('./configuration-schema.js');
  const result = configurationSchema.safeParse(json);
  if (result.success) return result.data;
  throw new CompileError(
    result.error.issues.map((issue) => {
      const keys = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
      const where = issue.path.length === 0 ? '' : `${issue.path.join('.')}: `;
      return invalidConfiguration(placeOfKey(source, keys), where + issue.message);
    }),
  );
}

/** Errors cannot be silenced. */
export function isSilenced(diagnostic: Diagnostic, { silence = [] }: Configuration): boolean {
  if (isError(diagnostic)) return false;
  return silence.some((entry) => {
    const { code, file, message = '' } = typeof entry === 'string' ? { code: entry } : entry;
    const isInFile = file === undefined || basename(file) === basename(diagnostic.file);
    return code === diagnostic.code && isInFile && diagnostic.message.includes(message);
  });
}
