// The text of a word in a tag order. Each piece of it has a list of sources, best first.

import type { Location } from '../../../core/source/source-file.js';
import { missingValue } from '../diagnostics.js';
import { compare, literal, not, SUBJECT, tagText, type Text } from '../model.js';
import { clip, protectedListName, type ClipValue } from '../syntax.js';
import type { Closure, Given } from './closures.js';
import type { Setting } from './setting.js';
import { textOf } from './values.js';

/** A word that a rule writes, with the calls of macros around it worked in. */
export interface Word {
  readonly place: Location;
  /** In the rule's pattern; 0 for a word that the rule makes up. */
  readonly position: number;
  readonly order: string;
  readonly lemma: string | undefined;
  readonly given: Given;
}

/** @param name The piece that is wanted: an attribute, or a part of the lemma. */
type Source = (name: string, word: Word, setting: Setting) => Text | undefined;

const AS_IT_IS = (): undefined => undefined;
const CONVERTED = (name: string): string => name;

/** Each source says as which attribute its value is written. */
type Goal = typeof AS_IT_IS | typeof CONVERTED;

function fromBrackets(goal: Goal, only?: string): Source {
  return (wanted, { given }, setting) => {
    const closure = given.get(only ?? wanted);
    return closure && textOf(closure, setting, goal(only ?? wanted));
  };
}

function fromInput(goal: Goal, details: Partial<ClipValue> = {}): Source {
  return (name, { place, position }, setting) =>
    position === 0
      ? undefined
      : textOf({ value: { ...clip(place, position, name), ...details } }, setting, goal(name));
}

function fromHead(details: Partial<ClipValue> = {}): Source {
  return (name, word, setting) =>
    fromInput(AS_IT_IS, details)(name, { ...word, position: setting.rule.head ?? 0 }, setting);
}

function fromWord(read: (word: Word) => string | undefined): Source {
  return (_name, word) => {
    const text = read(word);
    return text === undefined ? undefined : literal(text);
  };
}

const fromConvertible: Source = (name, { given }, setting) => {
  const rewrite = setting.grammar.rewrites.find(({ from, to }) => to === name && given.has(from));
  const closure = rewrite && given.get(rewrite.from);
  return closure && textOf(closure, setting, name);
};

/** A numbered tag, which the enclosing phrase fills in when it is expanded. */
const fromPhrase: Source = (name, _word, { phraseTags }) =>
  phraseTags.includes(name) ? literal(`<${phraseTags.indexOf(name) + 1}>`) : undefined;

const fromDefault: Source = (name, _word, { grammar }) => {
  const defaults = grammar.attributes.get(name)?.defaults;
  return defaults && literal(tagText(defaults.unset));
};

const SOURCES = {
  lemma: [
    fromWord(({ lemma }) => lemma?.split('#')[0]),
    fromBrackets(CONVERTED, 'lem'),
    fromBrackets(CONVERTED),
    fromInput(CONVERTED, { side: 'target', rewrites: ['lemh'] }),
    fromHead({ side: 'target', attribute: 'lem' }),
    fromWord(() => 'default'),
  ],
  partOfSpeech: [
    fromBrackets(AS_IT_IS),
    fromInput(AS_IT_IS, { side: 'target' }),
    fromWord(({ order }) => tagText(order)),
  ],
  attribute: [
    fromBrackets(CONVERTED),
    fromConvertible,
    fromInput(CONVERTED),
    fromPhrase,
    fromHead(),
    fromDefault,
  ],
  queue: [
    fromWord(({ lemma }) => lemma?.match(/#.*/s)?.[0]),
    fromBrackets(CONVERTED),
    fromInput(AS_IT_IS, { side: 'target' }),
    fromWord(() => ''),
  ],
} satisfies Record<string, readonly Source[]>;

export function inCaseOf(
  value: Text,
  model: Closure | undefined,
  setting: Setting,
  goal?: string,
): Text {
  return model === undefined
    ? value
    : { kind: 'recased', value, model: textOf(model, setting, goal) };
}

/** In the output, an input's own value wins over `text` if it is marked `@`. */
function protecting(text: Text, name: string, word: Word, setting: Setting): Text {
  const isAtStake =
    setting.time === 'output' && setting.grammar.attributes.get(name)?.protectedValues.length;
  const value = isAtStake
    ? fromInput(AS_IT_IS, { side: 'target' })(name, word, setting)
    : undefined;
  if (value === undefined) return text;
  const when = not(compare(SUBJECT, 'in', protectedListName(name)));
  return { kind: 'amended', value, amendments: [{ when, text }], name: `${name} if protected` };
}

/** The lemma, a text for each item of the tag order, and the queue. */
export function spell(word: Word, items: readonly string[], setting: Setting): Text[] {
  const piece = (kind: keyof typeof SOURCES, name: string): Text => {
    for (const source of SOURCES[kind]) {
      const text = source(name, word, setting);
      if (text !== undefined) return text;
    }
    setting.report(missingValue(word.place, name));
    return literal('');
  };
  const tag = (item: string): Text => {
    if (item === '_') return piece('partOfSpeech', 'pos_tag');
    return item.startsWith('<')
      ? literal(item)
      : protecting(piece('attribute', item), item, word, setting);
  };
  const lemma = inCaseOf(piece('lemma', 'lemh'), word.given.get('lemcase'), setting, 'lemcase');
  return [lemma, ...items.map(tag), piece('queue', 'lemq')];
}
