/** Look-up in a dictionary's source. Unlike a transducer, it can tell which entries it went through. */
import { EPSILON_LABEL, REJECT, START_STATE, type Nfa } from '../../../automata/nfa.js';
import type { Attributes } from '../../../core/source/xml-cursor.js';
import { parsePattern } from '../../../formalisms/shared/lexicon/compile/pattern.js';
import {
  isOffered,
  isSelected,
  sectionFilter,
} from '../../../formalisms/shared/lexicon/compile/selection.js';
import type { Selection } from '../../../formalisms/shared/lexicon/compile/selection.js';
import { MARKER_SIGNS } from '../../../formalisms/shared/lexicon/model.js';
import type {
  Dictionary,
  Entry,
  Pair,
  Paradigm,
  Side,
} from '../../../formalisms/shared/lexicon/model.js';
import {
  instanceName,
  withInstances,
} from '../../../formalisms/shared/lexicon/source/metaparadigms.js';

/** The entry of a paradigm that a form goes through. */
export interface Inflecting {
  readonly paradigm: Paradigm;
  readonly entry: Entry;
}

/** How far a text has been read, and what has been written for it. Neither has escapes. */
interface Progress {
  readonly length: number;
  readonly output: string;
  /** The outermost first. */
  readonly through: readonly Inflecting[];
}

export interface Match extends Progress {
  readonly entry: Entry;
}

const KEY_LENGTH = 3;
const START: Progress = { length: 0, output: '', through: [] };

function spell(side: Side, values: Attributes | undefined): string {
  let text = '';
  for (const token of side) {
    if (typeof token === 'string') text += token;
    else if (token.name === 's') text += `<${token.attributes.n}>`;
    else if (token.name === 'sa') text += values?.sa ? `<${values.sa}>` : '';
    else if (token.name !== 'm') text += MARKER_SIGNS.get(token.name) ?? values?.[token.name] ?? '';
  }
  return text;
}

/** As in look-up, a capital matches its small letter too. */
function holdsAt(input: string, start: number, text: string): boolean {
  if (start + text.length > input.length) return false;
  for (let index = 0; index < text.length; index++) {
    const sign = input[start + index];
    if (sign !== text[index] && sign.toLowerCase() !== text[index]) return false;
  }
  return true;
}

/** Where the matches of a `<re>` that begin at `start` end. */
function patternEnds(
  { sources, labels, targets, values }: Nfa,
  input: string,
  start: number,
): number[] {
  const follow = (
    from: ReadonlySet<number>,
    wanted: readonly unknown[],
    into: Set<number>,
  ): Set<number> => {
    for (const state of from) {
      for (let arc = sources.indexOf(state); arc >= 0; arc = sources.indexOf(state, arc + 1)) {
        if (wanted.includes(labels[arc])) into.add(targets[arc]);
      }
    }
    return into;
  };
  const ends: number[] = [];
  for (let states = new Set([START_STATE]), end = start; states.size > 0;) {
    follow(states, [EPSILON_LABEL], states);
    if ([...states].some((state) => values[state] !== REJECT)) ends.push(end);
    if (end >= input.length) break;
    const sign = String.fromCodePoint(input.codePointAt(end) ?? 0);
    states = follow(states, [sign.codePointAt(0), sign.toLowerCase().codePointAt(0)], new Set());
    end += sign.length;
  }
  return ends;
}

export class SourceLookUp {
  private readonly paradigms = new Map<string, Inflecting[]>();
  /** By the first letters that they read, in lower case. */
  private readonly entries = new Map<string, Entry[]>();
  private readonly patterns = new Map<string, Nfa>();
  private readonly sides: readonly [input: 'left' | 'right', output: 'left' | 'right'];

  constructor(dictionary: Dictionary, selection: Selection) {
    this.sides = selection.direction === 'lr' ? ['left', 'right'] : ['right', 'left'];
    for (const paradigm of withInstances(dictionary, (item) => isOffered(item, selection))) {
      const selected = paradigm.entries.filter((entry) => isSelected(entry, selection));
      const earlier = this.paradigms.get(paradigm.name) ?? [];
      this.paradigms.set(
        paradigm.name,
        earlier.concat(selected.map((entry) => ({ paradigm, entry }))),
      );
    }
    const sections = dictionary.sections.filter((section) => isOffered(section, selection));
    for (const entry of sections
      .flatMap(({ entries }) => entries)
      .filter(sectionFilter(dictionary, selection))) {
      const [first] = entry.parts;
      const text = first?.kind === 'pair' ? spell(first[this.sides[0]], undefined) : '';
      const key = text.slice(0, KEY_LENGTH).toLowerCase();
      if (!this.entries.get(key)?.push(entry)) this.entries.set(key, [entry]);
    }
  }

  /** The entries that read all of `input`. */
  whole(input: string): Match[] {
    return this.beginning(input).filter(({ length }) => length === input.length);
  }

  /** The entries that read the most of `input`. */
  longest(input: string): Match[] {
    const matches = this.beginning(input);
    const most = matches.reduce((sofar, { length }) => Math.max(sofar, length), 1);
    return matches.filter(({ length }) => length === most);
  }

  /** What a paradigm writes for an ending. */
  inflect(name: string, ending: string): string[] {
    const ways = this.throughParadigm(name, ending, START);
    return ways.filter(({ length }) => length === ending.length).map(({ output }) => output);
  }

  sizeOf(paradigm: string): number {
    return this.paradigms.get(paradigm)?.length ?? 0;
  }

  /** The entries that read any beginning of `input`. */
  beginning(input: string): Match[] {
    const keys = Array.from({ length: KEY_LENGTH + 1 }, (_, end) =>
      input.slice(0, end).toLowerCase(),
    );
    return [...new Set(keys)]
      .flatMap((key) => this.entries.get(key) ?? [])
      .flatMap((entry) => this.throughEntry(entry, input, START).map((way) => ({ ...way, entry })));
  }

  private throughEntry(
    { parts }: Entry,
    input: string,
    from: Progress,
    values?: Attributes,
  ): Progress[] {
    let ways = [from];
    for (let index = 0; index < parts.length && ways.length > 0; index++) {
      const part = parts[index];
      ways = ways.flatMap((way) => {
        if (part.kind === 'pair') return this.throughPair(part, input, way, values);
        if (part.kind === 'pattern') return this.throughPattern(part.expression, input, way);
        return this.throughParadigm(instanceName(part), input, way);
      });
    }
    return ways;
  }

  private throughPair(pair: Pair, input: string, from: Progress, values?: Attributes): Progress[] {
    const read = spell(pair[this.sides[0]], values);
    if (!holdsAt(input, from.length, read)) return [];
    const output = from.output + spell(pair[this.sides[1]], values);
    return [{ length: from.length + read.length, output, through: from.through }];
  }

  private throughParadigm(name: string, input: string, from: Progress): Progress[] {
    // A paradigm that uses itself is an error of the build's, and must not hang a tool.
    if (from.through.length > this.paradigms.size + input.length) return [];
    return (this.paradigms.get(name) ?? []).flatMap((step) => {
      const entered = { ...from, through: [...from.through, step] };
      return this.throughEntry(step.entry, input, entered, step.paradigm.arguments);
    });
  }

  private throughPattern(expression: string, input: string, from: Progress): Progress[] {
    const nfa = this.patterns.get(expression) ?? parsePattern(expression, (sign) => sign);
    this.patterns.set(expression, nfa);
    return patternEnds(nfa, input, from.length).map((length) => {
      return { ...from, length, output: from.output + input.slice(from.length, length) };
    });
  }
}
