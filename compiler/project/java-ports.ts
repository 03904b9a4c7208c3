// The programs of lttoolbox-java take the same flags and do the same work as those that they port.

import { posix } from 'node:path';
import type { ModeOrigin } from '../core/formalism.js';
import type { ModeCommand } from '../core/program.js';

const PORT = /^(lt-proc|apertium-(?:tagger|pretransfer|transfer|interchunk|postchunk))-j$/;

export function usualName(program: string): string {
  return PORT.exec(program)?.[1] ?? program;
}

/** `x.t1x.class` holds the rules of `x.t1x`, which is installed as `apertium-PAIR.x.t1x`. */
function rulesOf(word: string, origin: ModeOrigin): string {
  if (!word.endsWith('.class')) return word;
  const { dir, name } = posix.parse(word);
  return posix.join(dir, origin === 'sources' ? name : `${posix.basename(dir)}.${name}`);
}

export function withoutJava(command: ModeCommand, origin: ModeOrigin): ModeCommand {
  const [program, ...args] = command.words;
  if (usualName(program) === program) return command;
  return {
    ...command,
    words: [usualName(program), ...args.map((word) => rulesOf(word, origin))],
    files: command.files.map((word) => rulesOf(word, origin)),
  };
}
