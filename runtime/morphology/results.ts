import { escapeText } from '../stream/escapes.js';
import { isLower, isUpper } from '../text/characters.js';
import type { Path, Transducer } from './transducer.js';

export interface LookUpOptions {
  readonly caseSensitive: boolean;
  readonly dictionaryCase: boolean;
  readonly showWeights: boolean;
  /** Drops the analyses that have more compound boundaries than another. */
  readonly prefersFewParts: boolean;
  /** One line for each analysis, instead of Apertium's stream. */
  readonly xerox: boolean;
  readonly mostResults?: number;
  readonly mostWeightClasses?: number;
  /** What a generator shows of a unit that it cannot inflect. If absent, the caller chooses. */
  readonly marks?: 'none' | 'some' | 'all';
}

interface Result {
  readonly symbols: number[];
  readonly weight: number;
}

export function isTag(token: string): boolean {
  return token.length > 2 && token.startsWith('<') && token.endsWith('>');
}

/** What final paths have written, best first, with so many `capitals` at the start of each. */
export function listResults(
  transducer: Transducer,
  finals: readonly Path[],
  capitals: number,
  options: LookUpOptions,
): string[] {
  const { names, spellings } = transducer;
  let results = finals.map((path) => ({
    symbols: outputsOf(path),
    weight: transducer.weightOf(path),
  }));
  if (options.prefersFewParts) {
    const joins = ({ symbols }: Result): number =>
      symbols.filter((it) => /^[+#]$/.test(names[it])).length;
    const least = results.reduce((count, result) => Math.min(count, joins(result)), Infinity);
    results = results.filter((result) => joins(result) === least);
  }
  // As in the reference, results that differ only until they get their capitals are both listed.
  const listed = new Map<string, string>();
  const weights = new Set<number>();
  for (const { symbols, weight } of results.sort(compare)) {
    if (weights.add(weight).size > (options.mostWeightClasses ?? Infinity)) break;
    if (listed.size === options.mostResults) break;
    const plain = symbols.map((symbol) => spellings[symbol]).join('');
    if (listed.has(plain)) continue;
    const text =
      capitals === 0
        ? plain
        : symbols.map((symbol, index) => spell(names[symbol], index < capitals)).join('');
    listed.set(plain, options.showWeights ? `${text}~${Number(weight.toPrecision(6))}~` : text);
  }
  return [...listed.values()];
}

/** How many symbols of a result are written as capitals. The first two tokens decide. */
export function capitalsOf(tokens: readonly string[]): number {
  const [first, second = first] = tokens.slice(0, 2).map((token) => token.codePointAt(0) ?? 0);
  if (!isUpper(first)) return 0;
  return isUpper(second) ? Infinity : Number(isLower(second));
}

export function spell(name: string, isCapital: boolean): string {
  if (isTag(name)) return name;
  const capital = isCapital ? name.toUpperCase() : name;
  return escapeText(capital.length === name.length ? capital : name);
}

function outputsOf(path: Path): number[] {
  const symbols: number[] = [];
  for (let step: Path | undefined = path; step; step = step.parent) {
    if (step.output !== 0) symbols.push(step.output);
  }
  return symbols.reverse();
}

function compare(one: Result, other: Result): number {
  if (one.weight !== other.weight) return one.weight - other.weight;
  const place = one.symbols.findIndex((symbol, index) => symbol !== other.symbols[index]);
  return place < 0
    ? one.symbols.length - other.symbols.length
    : one.symbols[place] - (other.symbols[place] ?? 0);
}
