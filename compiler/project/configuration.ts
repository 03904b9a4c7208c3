import { basename, join } from 'node:path';
import type { BuildContext } from '../core/context.js';
import { CompileError, isError, type Diagnostic } from '../core/source/diagnostic.js';
import { fitSchema, parseJson, placeOfKey } from '../core/source/json.js';
import type { Configuration } from './configuration-schema.js';
import { invalidConfiguration } from './diagnostics.js';

export const CONFIGURATION_FILE = 'pairsmith.json';
export const NO_CONFIGURATION: Configuration = { version: 1 };

export async function readConfiguration(
  folder: string,
  context: BuildContext,
): Promise<Configuration> {
  const path = join(folder, CONFIGURATION_FILE);
  if (!context.exists(path)) return NO_CONFIGURATION;
  const source = context.readSource(path);
  const json = parseJson(source, invalidConfiguration);
  const { version } = Object(json) as { version?: unknown };
  if (typeof version === 'number' && version > NO_CONFIGURATION.version) {
    const cause = `it has version ${version}, which needs a newer Pairsmith`;
    throw new CompileError(invalidConfiguration(placeOfKey(source, ['version']), cause));
  }
  const { configurationSchema } = await import('./configuration-schema.js');
  return fitSchema(json, configurationSchema, source, invalidConfiguration);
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
