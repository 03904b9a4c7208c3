// Messages in JSON: flat or nested, and in the dialects of i18next, ARB, FormatJS and browser extensions.

import { faultAt } from '../text/lines.js';
import type { CatalogueSyntax } from './catalogue-format.js';
import type { Drafter } from './drafter.js';
import { translateKeyed, type Entry, type Group, type KeyedSyntax, type Slot } from './keyed.js';

const DEEPEST_NESTING = 100;
/** An object with one of these, and otherwise only notes, is one message. */
const MESSAGE_KEYS = ['message', 'defaultMessage'];
const NOTE_KEYS = ['description', 'placeholders', 'id', 'meaning'];

export interface JsonNode {
  readonly type: string;
  readonly offset: number;
  readonly length: number;
  readonly value?: unknown;
  readonly children?: JsonNode[];
}

/** What this format uses of jsonc-parser. */
export interface JsonLibrary {
  parseTree(
    text: string,
    errors: { error: number; offset: number; length: number }[],
    options: { allowTrailingComma: boolean },
  ): JsonNode | undefined;
  printParseErrorCode(code: number): string;
}

function slotsOf(node: JsonNode): Slot[] {
  const { type, value, offset, length, children = [] } = node;
  if (type !== 'string')
    return (type === 'property' ? children.slice(1) : children).flatMap(slotsOf);
  const text = String(value);
  if (text === '') return [];
  const escape = (plain: string): string => JSON.stringify(plain).slice(1, -1);
  return [
    {
      read: (atoms) => atoms.text(text),
      escape,
      replacing: (draft) => ({ start: offset + 1, end: offset + length - 1, text: draft }),
    },
  ];
}

function keyOf({ children }: JsonNode): string {
  return String(children?.[0].value);
}

function entryOf(property: JsonNode, language: string | undefined): Entry {
  const [key, value] = [keyOf(property), property.children?.[1] as JsonNode];
  const entry = { key, start: property.offset, end: property.offset + property.length, slots: [] };
  if (key === '@@locale') {
    const text = JSON.stringify(language?.replace('-', '_') ?? value.value);
    return { ...entry, edits: [{ start: value.offset, end: entry.end, text }] };
  }
  if (/^@|^\$schema$/.test(key)) return { ...entry, isSourceOnly: true };
  if (value.type !== 'object')
    return {
      ...entry,
      slots: slotsOf(value),
      isEmpty: value.value === '' || value.type === 'null',
    };
  const members = value.children ?? [];
  const [message, ...others] = members.filter((each) => !NOTE_KEYS.includes(keyOf(each)));
  const isMessage =
    message !== undefined &&
    others.length === 0 &&
    MESSAGE_KEYS.includes(keyOf(message)) &&
    message.children?.[1].type === 'string';
  if (!isMessage) return { ...entry, group: groupOf(value, language) };
  return { ...entry, slots: slotsOf(message), isEmpty: slotsOf(message).length === 0 };
}

function groupOf({ offset, length, children = [] }: JsonNode, language: string | undefined): Group {
  return {
    entries: children.map((each) => entryOf(each, language)),
    contentStart: offset + 1,
    contentEnd: offset + length - 1,
  };
}

function assertShallow(text: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]+(?![^"\\\n])|\\.)*"|[[\]{}]/g)) {
    if (token.length === 1) depth += token === '[' || token === '{' ? 1 : -1;
    if (depth > DEEPEST_NESTING)
      throw faultAt(text, index, `it nests deeper than the limit of ${DEEPEST_NESTING}`);
  }
}

export function jsonSyntax(load: () => JsonLibrary): CatalogueSyntax {
  const read = (text: string, drafter?: Drafter): Group => {
    assertShallow(text);
    const errors: Parameters<JsonLibrary['parseTree']>[1] = [];
    const root = load().parseTree(text, errors, { allowTrailingComma: true });
    if (errors.length > 0) {
      const cause = load()
        .printParseErrorCode(errors[0].error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      throw faultAt(text, errors[0].offset, `this is not valid JSON: ${cause}`);
    }
    if (root?.type === 'object') return groupOf(root, drafter?.options.languages?.target);
    throw faultAt(
      text,
      root?.offset ?? 0,
      'a catalogue in JSON is an object, with a key for each message',
    );
  };
  const keyed: KeyedSyntax = { read, separator: ',' };
  return { translate: (text, drafter) => translateKeyed(keyed, text, drafter), verify: read };
}
