import { TAG, type EditorSupport, type Mention } from '../../../core/editor/support.js';
import { mentionsWithin, spanOf, splitBefore, tokensOf } from '../../../core/editor/tokens.js';
import type { Token } from '../../../core/editor/tokens.js';

const TOKEN = /#.*|"(?:\\.|[^"\\\n])*"?|[\p{L}_][\p{L}\p{N}_]*|\S/gu;
const OPENS_SECTION = /^(catlex|atribut|estat|detecta|separa|formlex)$/;
const KINDS = new Map([
  ['catlex', 'category'],
  ['atribut', 'attribute'],
  ['estat', 'variable'],
]);

function definitionsOf(section: readonly Token[]): Mention[] {
  const kind = KINDS.get(section[0].name);
  if (kind === undefined) return [];
  const names = section.slice(1, kind === 'variable' ? undefined : 2);
  return names
    .filter(({ name }) => /^[\p{L}_]/u.test(name))
    .map((token) => ({ ...token, kind, body: spanOf(section) }));
}

function patternOf(rule: readonly Token[]): string {
  const end = rule.findIndex(({ name }) => /^(activa|[;{])$/.test(name));
  const categories = rule.slice(1, end < 0 ? undefined : end);
  return categories.map(({ name }) => name).join(' ');
}

export const morphTransEditor: EditorSupport = {
  validName: /^[\p{L}_][\p{L}\p{N}_]*$/u,
  scan(text) {
    const tokens = tokensOf(text, TOKEN, '#');
    const sections = splitBefore(tokens, ({ name }) => OPENS_SECTION.test(name));
    const definitions = sections.flatMap(definitionsOf);
    const byStart = new Map(definitions.map((each) => [each.start, each]));
    const kinds = new Map(definitions.map(({ name, kind }) => [name, kind]));
    const mentions = tokens.flatMap((token) => {
      if (token.name.startsWith('"')) return mentionsWithin(token, /<([^<>\\[\]*]+)>/g, TAG);
      const kind = kinds.get(token.name);
      return byStart.get(token.start) ?? (kind === undefined ? [] : { ...token, kind });
    });
    const rules = sections.filter(([{ name }]) => name === 'detecta');
    return { mentions, rules: rules.map((rule) => ({ ...spanOf(rule), name: patternOf(rule) })) };
  },
};
