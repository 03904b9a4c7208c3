import { posix } from 'node:path';
import type { Location } from '../../core/source/source-file.js';
import { Expansion, stemOf, type Effects } from './variables.js';

export interface RecipeLine {
  readonly text: string;
  readonly place: Location;
  /** True after a leading `-`. */
  readonly mayFail?: boolean;
}

/** A rule for one target, which may be a pattern. */
export interface Rule {
  readonly target: string;
  readonly prerequisites: readonly string[];
  readonly recipe: readonly RecipeLine[];
  /** What `%` matched, once the rule is for a single file. */
  readonly stem: string;
  readonly place: Location;
}

/** Pattern rules may feed each other, but never for long. */
const LONGEST_CHAIN = 6;

export function withStem(rule: Rule, target: string, stem: string, folder = ''): Rule {
  const fill = (name: string): string =>
    name.includes('%') ? posix.normalize(folder + name.replace('%', () => stem)) : name;
  return { ...rule, target, stem, prerequisites: rule.prerequisites.map(fill) };
}

/** A pattern with no folder in it matches in any folder. */
function applyPattern(rule: Rule, target: string): Rule | undefined {
  const name = rule.target.includes('/') ? target : posix.basename(target);
  const stem = stemOf(rule.target, name);
  return stem ? withStem(rule, target, stem, target.slice(0, -name.length)) : undefined;
}

export class Makefile {
  readonly rules: Rule[] = [];

  /** The variables that hold for one target or pattern alone. */
  readonly targetVariables: { target: string; name: string; value: string }[] = [];

  constructor(
    readonly variables: Map<string, string>,
    private readonly effects: Effects,
  ) {}

  expand(text: string, place: Location, automatic?: ReadonlyMap<string, string>): string {
    const valueOf = (name: string): string | undefined =>
      automatic?.get(name) ?? this.variables.get(name);
    return new Expansion(valueOf, place, this.effects).of(text);
  }

  /** The rule whose recipe makes `target`. `isAtHand` tells of a file that needs no rule. */
  ruleFor(target: string, isAtHand: (name: string) => boolean, chain = 0): Rule | undefined {
    const named = this.rules.filter((rule) => rule.target === target);
    const canMake = (name: string): boolean =>
      isAtHand(name) || (chain < LONGEST_CHAIN && !!this.ruleFor(name, isAtHand, chain + 1));
    const rule =
      named.findLast(({ recipe }) => recipe.length > 0) ??
      this.rules
        .filter(({ target: pattern, recipe }) => pattern.includes('%') && recipe.length > 0)
        .flatMap((pattern) => applyPattern(pattern, target) ?? [])
        .sort((one, other) => one.stem.length - other.stem.length)
        .find(({ prerequisites }) => prerequisites.every(canMake));
    if (rule === undefined) return undefined;
    const all = [rule, ...named].flatMap(({ prerequisites }) => prerequisites);
    return { ...rule, prerequisites: [...new Set(all)] };
  }

  /** The recipe's lines as the shell would get them. */
  commandsOf({ target, prerequisites, stem, recipe }: Rule): RecipeLine[] {
    const all = prerequisites.join(' ');
    const values = {
      '@': target,
      '<': prerequisites[0] ?? '',
      '^': all,
      '+': all,
      '?': all,
      '*': stem,
    };
    const automatic = new Map(
      Object.entries(values).flatMap(([name, value]) => [
        [name, value],
        [`${name}D`, posix.dirname(value)],
        [`${name}F`, posix.basename(value)],
      ]),
    );
    for (const { target: pattern, name, value } of this.targetVariables) {
      if (stemOf(pattern, target) !== undefined) automatic.set(name, value);
    }
    return recipe.flatMap(({ text, place }) => {
      const lines = this.expand(text, place, automatic).split('\n');
      return lines.map((line) => {
        const [signs = ''] = /^[\s@+-]*/.exec(line) ?? [];
        return { text: line.slice(signs.length), place, mayFail: signs.includes('-') };
      });
    });
  }
}
