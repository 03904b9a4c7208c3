import { isReserved } from '../stream/escapes.js';
import { sortByWeight } from '../dictionary/weight-order.js';
import { TranslationError } from '../errors.js';
import { isUpper, toUpper } from '../text/characters.js';
import { EMPTY, FIELD_END_KEY, UNIT_END_KEY, type Input, type SeparableRules } from './rules.js';

const MAX_PATHS = 200_000;

/** One way through the rules. Their order settles which of two equal weights wins. */
interface Path {
  readonly state: number;
  readonly previous: Path | undefined;
  /** The character or tag that the last arc wrote. */
  readonly written: string;
  readonly weight: number;
  /** Whether it has read nothing by a wildcard or in another case. Such a path keeps its case. */
  readonly isExact: boolean;
}

function follow(rules: SeparableRules, path: Path, arc: number, input?: Input): Path {
  const output = rules.outputs[arc];
  // The reference loses the weight of an arc that neither reads nor writes.
  const weight = input === undefined && output === EMPTY ? 0 : (rules.weights?.[arc] ?? 0);
  return {
    state: rules.targets[arc],
    previous: path,
    written: output === input?.wildcard ? input.text : rules.textOf(output),
    weight: path.weight + weight,
    isExact: path.isExact && (input === undefined || rules.inputs[arc] === input.symbols[0]),
  };
}

function withEmptyArcs(rules: SeparableRules, paths: Path[]): Path[] {
  for (const path of paths) {
    if (paths.length > MAX_PATHS) {
      throw new TranslationError(`The separable rules match in more than ${MAX_PATHS} ways.`);
    }
    rules.forEachArc(path.state, EMPTY, (arc) => paths.push(follow(rules, path, arc)));
  }
  return paths;
}

function step(rules: SeparableRules, paths: readonly Path[], input: Input): Path[] {
  const next: Path[] = [];
  for (const path of paths) {
    const take = (arc: number): number => next.push(follow(rules, path, arc, input));
    for (const symbol of input.symbols) rules.forEachArc(path.state, symbol, take);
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

function spell(last: Path, inCapitals: boolean): string {
  let text = '';
  for (let path: Path | undefined = last; path !== undefined; path = path.previous) {
    const { written } = path;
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
    return { state, previous: undefined, written: '', weight: 0, isExact: true };
  });
  let paths = withEmptyArcs(rules, starts);
  const read = (key: number | string): boolean =>
    (paths = step(rules, paths, rules.inputFor(key))).length > 0;
  for (const fields of units) {
    const waiting = paths;
    for (const [index, field] of fields.entries()) {
      if (index > 0) paths = read(FIELD_END_KEY) ? paths.concat(waiting) : waiting;
      rules.scan(field, read);
    }
    read(UNIT_END_KEY);
  }
  const best = lightest(rules, paths);
  if (best.isExact || !copiesCase) return spell(best, false);
  const [[opening]] = units;
  // The second character alone decides on capitals throughout.
  const text = spell(best, isUpper(opening.charCodeAt(1)));
  if (!isUpper(opening.charCodeAt(0))) return text;
  return text.replace(/^(~?)(.)/s, (_, mark: string, first: string) => mark + capital(first));
}
