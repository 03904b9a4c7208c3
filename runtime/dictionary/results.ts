import { isUpper, toUpper } from '../text/characters.js';
import { isReserved } from '../stream/escapes.js';
import { EMPTY_PATH, type Paths } from './paths.js';
import { LONGEST_STABLE_RUN, sortByWeight } from './weight-order.js';

/** What is done to a result whose path folded case. The two may be combined. */
export type Casing = number;
export const AS_WRITTEN: Casing = 0;
export const FIRST_UPPER: Casing = 1;
export const ALL_UPPER: Casing = 2;

/** An analysis is in capitals when its surface form starts and ends with one. */
export function casingOfSurface(surface: string): Casing {
  if (!isUpper(surface.charCodeAt(0))) return AS_WRITTEN;
  const endsUpper = surface.length > 1 && isUpper(surface.charCodeAt(surface.length - 1));
  return endsUpper ? FIRST_UPPER | ALL_UPPER : FIRST_UPPER;
}

/** A translation or a generated form is in capitals when the lemma's second character is one. */
export function casingOfLemma(lemma: string): Casing {
  const first = isUpper(lemma.charCodeAt(0)) ? FIRST_UPPER : AS_WRITTEN;
  return lemma.length > 1 && isUpper(lemma.charCodeAt(1)) ? first | ALL_UPPER : first;
}

export interface ResultOptions {
  /** `-N` */
  readonly mostResults?: number;
  /** `-L` */
  readonly mostWeightClasses?: number;
  /** `-W` */
  readonly showWeights?: boolean;
  /** Tags that steer look-up, and are not written. */
  readonly hiddenTags?: readonly number[];
}

const LONGEST_SEARCHED_LIST = 32;

/** Spells what final paths have written, as the reference lists it. */
export class Results {
  private readonly tags: readonly string[];
  private readonly mostResults: number;
  private readonly mostWeightClasses: number;
  private readonly showWeights: boolean;

  constructor(
    private readonly paths: Paths,
    options: ResultOptions = {},
  ) {
    this.tags = paths.lexicon.tags.map((tag, index) =>
      options.hiddenTags?.includes(~index) ? '' : tag,
    );
    this.mostResults = options.mostResults ?? Infinity;
    this.mostWeightClasses = options.mostWeightClasses ?? Infinity;
    this.showWeights = options.showWeights ?? false;
  }

  /** The distinct results, best first, each followed by `suffix`, with slashes between them. */
  list(finals: readonly number[], casing: Casing, suffix = ''): string {
    const best = this.best(finals);
    const spelt: string[] = [];
    const seen = best.length > LONGEST_SEARCHED_LIST ? new Set<string>() : undefined;
    let listed = '';
    for (let index = 0; index < best.length; index++) {
      const text = this.spell(best[index], casing);
      if (seen === undefined ? spelt.includes(text) : seen.has(text)) continue;
      seen?.add(text);
      if (spelt.push(text) > 1) listed += '/';
      listed += this.showWeights ? text + this.weightTag(best[index]) + suffix : text + suffix;
    }
    return listed;
  }

  private best(finals: readonly number[]): readonly number[] {
    const { paths } = this;
    const staysInOrder = paths.lexicon.weights === undefined && finals.length <= LONGEST_STABLE_RUN;
    if (staysInOrder && finals.length <= this.mostResults) return finals;
    const ranked = finals.map((path) => ({ path, weight: paths.weightOf(path) }));
    sortByWeight(ranked);
    // The reference counts each weight but 0 as a class of its own, equal or not.
    const last = ranked.filter(({ weight }) => weight !== 0).at(this.mostWeightClasses - 1);
    const count = Math.min(this.mostResults, last ? ranked.indexOf(last) + 1 : Infinity);
    return ranked.slice(0, count).map(({ path }) => path);
  }

  private weightTag(path: number): string {
    return `<W:${this.paths.weightOf(path).toFixed(6)}>`;
  }

  private spell(path: number, wanted: Casing): string {
    const { paths, tags } = this;
    const casing = paths.isFolded(path) ? wanted : AS_WRITTEN;
    let text = '';
    for (let step = path; step !== EMPTY_PATH; step = paths.parentOf(step)) {
      const symbol = paths.outputOf(step);
      if (symbol < 0) {
        text = tags[~symbol] + text;
      } else if (symbol > 0) {
        text = paths.lexicon.textOf(casing & ALL_UPPER ? toUpper(symbol) : symbol) + text;
        if (isReserved(symbol)) text = '\\' + text;
      }
    }
    return casing & FIRST_UPPER ? capitalise(text) : text;
  }
}

/** Passes over the mark that wakes the post-generator. */
function capitalise(text: string): string {
  const index = text.startsWith('~') ? 1 : 0;
  if (index >= text.length) return text;
  const capital = String.fromCharCode(toUpper(text.charCodeAt(index)));
  return text.slice(0, index) + capital + text.slice(index + 1);
}
