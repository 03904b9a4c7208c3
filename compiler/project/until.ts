import type { ModeCommand } from '../core/program.js';
import type { Registry } from '../core/registry.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { XmlElement } from '../core/source/xml.js';
import { debugSuffixes } from './debug-modes.js';

/** The names of each command, the usual one first. A name that comes again gets a number. */
function namesOf(commands: readonly ModeCommand[], { programs }: Registry): string[][] {
  const counts = new Map<string, number>();
  return commands.map(({ words, place }, index) => {
    const [program, ...args] = words;
    const { stepName, isImplied } = programs.get(program) ?? {};
    if (isImplied) return [];
    // One `<program>` may have become several commands, and its own name is for the last.
    const isLast = !commands
      .slice(index + 1)
      .some((later) => later.place === place && !programs.get(later.words[0])?.isImplied);
    const own = isLast ? (place as Partial<XmlElement>).attributes?.['debug-suff'] : undefined;
    const usual = typeof stepName === 'function' ? stepName(args) : stepName;
    const names = [own, usual, ...debugSuffixes('', words), program];
    return [...new Set(names)].flatMap((name) => {
      if (name === undefined || name === 'NAMEME') return [];
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return count === 1 ? name : `${name}${count}`;
    });
  });
}

/** The commands up to and with the one called `stage`. */
export function commandsUntil(
  stage: string,
  commands: readonly ModeCommand[],
  registry: Registry,
): readonly ModeCommand[] {
  const names = namesOf(commands, registry);
  const usual = names.findIndex(([name]) => name === stage);
  const last = usual >= 0 ? usual : names.findIndex((each) => each.includes(stage));
  if (last < 0) {
    const known = names.flatMap((each) => each.slice(0, 1)).join(', ');
    throw new UsageError(`this mode has no stage "${stage}"; it has ${known}`);
  }
  return commands.slice(0, last + 1);
}
