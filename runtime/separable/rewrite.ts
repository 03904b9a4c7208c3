import { isReserved } from '../stream/escapes.js';
import { sortByWeight } from '../dictionary/weight-order.js';
import { TranslationError } from '../errors.js';
import { isUpper, toUpper } from '../text/characters.js';
import { EMPTY, FIELD_END, UNIT_END, type Input, type SeparableRules } from './rules.js';

const MAX_PATHS = 200_000;

/** One way through the rules. Their order settles which of two equal weights wins. */
interface Path {
  readonly state: number;
  readonly previous: Path | undefined;
  /** The symbol that the last arc wrote, and what it read. */
  readonly output: number;
  readonly input: Input | undefined;
  readonly weight: number;
  /** Whether it has read nothing by a wildcard or in another case. Such a path keeps its case. */
  readonly isExact: boolean;
}

/** Adds to `paths` those that go on from `path` by reading `input` as `symbol`. */
function follow(
  rules: SeparableRules,
  path: Path,
  symbol: number,
  input: Input | undefined,
  paths: Path[],
): void {
  const isExact = path.isExact && (input === undefined || symbol === input.symbols[0]);
  for (let arc = rules.arcFor(path.state, symbol); rules.reads(path.state, arc, symbol); arc++) {
    const output = rules.outputs[arc];
    // The reference loses the weight of an arc that neither reads nor writes.
    const isSilent = input === undefined && output === EMPTY;
    const weight = path.weight + (isSilent ? 0 : (rules.weights?.[arc] ?? 0));
    paths.push({ state: rules.targets[arc], previous: path, output, input, weight, isExact });
  }
}

function withEmptyArcs(rules: SeparableRules, paths: Path[]): Path[] {
  for (let index = 0; index < paths.length; index++) {
    if (paths.length > MAX_PATHS) {
      throw new TranslationError(`The separable rules match in more than ${MAX_PATHS} ways.`);
    }
    follow(rules, paths[index], EMPTY, undefined, paths);
  }
  return paths;
}

function step(rules: SeparableRules, paths: readonly Path[], input: Input): Path[] {
  const { symbols } = input;
  const next: Path[] = [];
  for (let index = 0; index < paths.length; index++) {
    for (let way = 0; way < symbols.length; way++) {
      follow(rules, paths[index], symbols[way], input, next);
    }
  }
  return withEmptyArcs(rules, next);
}

function lightest(rules: SeparableRules, paths: readonly Path[]): Path {
  const ended = paths
    .filter((path) => rules.finals[path.state] === 1)
    .map((path) => ({ path, weight: path.weight + (rules.finalWeights?.[path.state] ?? 0) }));
  sortByWeight(ended);
  return ended[0].path;
}

function capital(character: string): string {
  return String.fromCodePoint(toUpper(character.codePointAt(0) ?? 0));
}

function spell(rules: SeparableRules, last: Path, inCapitals: boolean): string {
  let text = '';
  for (let path: Path | undefined = last; path !== undefined; path = path.previous) {
    const { output, input } = path;
    const written = output === input?.wildcard ? input.text : rules.textOf(output);
    if (written.length !== 1) text = written + text;
    else if (isReserved(written.charCodeAt(0))) text = `\\${written}${text}`;
    else text = (inCapitals ? capital(written) : written) + text;
  }
  return text;
}

/** What the rules write for units, given as fields, with `<$>`, `<$_>` or `<$->` after each unit. */
export function rewrite(
  rules: SeparableRules,
  units: readonly (readonly string[])[],
  copiesCase: boolean,
): string {
  const starts = Array.from(rules.starts, (state): Path => {
    return {
      state,
      previous: undefined,
      output: EMPTY,
      input: undefined,
      weight: 0,
      isExact: true,
    };
  });
  let paths = withEmptyArcs(rules, starts);
  for (const fields of units) {
    const waiting = paths;
    for (const [index, field] of fields.entries()) {
      if (index > 0) paths = step(rules, paths, FIELD_END).concat(waiting);
      for (const input of rules.inputsIn(field)) paths = step(rules, paths, input);
    }
    paths = step(rules, paths, UNIT_END);
  }
  const best = lightest(rules, paths);
  if (best.isExact || !copiesCase) return spell(rules, best, false);
  const [[opening]] = units;
  // The second character alone decides on capitals throughout.
  const text = spell(rules, best, isUpper(opening.charCodeAt(1)));
  if (!isUpper(opening.charCodeAt(0))) return text;
  return text.replace(/^(~?)(.)/s, (_, mark: string, first: string) => mark + capital(first));
}
