import type { ParseArgsConfig } from 'node:util';
import { UsageError } from '../command/exit.js';
import { readText } from '../command/input.js';
import { util } from '../command/node.js';
import { TranslationError } from '../../runtime/errors.js';

const LONGEST_TEXT = 50_000_000;

export const COMMON_OPTIONS = {
  encoding: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

export function parseCall<Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof util.parseArgs<Config>> {
  try {
    return util.parseArgs(config);
  } catch (cause) {
    throw new UsageError((cause as Error).message.replace(/\. .*/s, ''));
  }
}

/** `-` names standard input or output. */
export function pathOf(argument: string | undefined): string | undefined {
  return argument === '-' ? undefined : argument;
}

export function readWholeText(file: string | undefined, encoding: string | undefined): string {
  let text = '';
  for (const piece of readText(file, encoding)) {
    text += piece;
    if (text.length > LONGEST_TEXT) {
      const name = file ?? 'The input';
      throw new TranslationError(`${name} is over the limit of ${LONGEST_TEXT} characters.`);
    }
  }
  return text;
}
