import { basename } from 'node:path';
import { parse, type ParseEntry } from 'shell-quote';
import type { ModeCommand } from '../core/program.js';
import { CompileError, type Place } from '../core/source/diagnostic.js';
import { emptyMode, invalidModeName, shellSyntax } from './diagnostics.js';

export interface Mode {
  readonly name: string;
  readonly install: boolean;
  readonly commands: readonly ModeCommand[];
  readonly place: Place;
}

const FILE_NAME = /^(?!-).*(\.[a-z]|\/)/i;
const FOLDER_NAME = /^(?![.\s])[^/\\\p{Cc}]{1,200}$/u;

function toCommand([program, ...args]: readonly string[], place: Place): ModeCommand {
  const files = args.filter((word) => FILE_NAME.test(word));
  return { words: [basename(program), ...args], files, place };
}

function tokenise(text: string, place: Place): ParseEntry[] {
  if (/`|\$\(/.test(text.replace(/'[^']*'/g, ''))) {
    throw new CompileError(shellSyntax(place, 'a command substitution'));
  }
  try {
    return parse(text.replace(/^\s*#.*/gm, '').replaceAll('\\\n', ''), (name) => `$${name}`);
  } catch (cause) {
    throw new CompileError(shellSyntax(place, (cause as Error).message));
  }
}

/** Reads a pipeline as a shell would split it. Nothing is expanded, and nothing is run. */
export function parsePipeline(text: string, place: Place): ModeCommand[] {
  const commands: string[][] = [[]];
  for (const token of tokenise(text, place)) {
    if (typeof token === 'string') commands[commands.length - 1].push(token);
    else if ('comment' in token) break;
    else if (token.op === '|') commands.push([]);
    else
      throw new CompileError(
        shellSyntax(place, `"${'pattern' in token ? token.pattern : token.op}"`),
      );
  }
  return commands.filter((words) => words.length > 0).map((words) => toCommand(words, place));
}

export function assertUsable({ name, commands, place }: Mode): void {
  if (!FOLDER_NAME.test(name)) throw new CompileError(invalidModeName(place, name));
  if (commands.length === 0) throw new CompileError(emptyMode(place, name));
}
