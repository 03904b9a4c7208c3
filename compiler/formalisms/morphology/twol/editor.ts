import { TAG, type EditorSupport, type Mention } from '../../../core/editor/support.js';
import { mentionsWithin, spanOf, splitBefore, tokensOf } from '../../../core/editor/tokens.js';
import type { Token } from '../../../core/editor/tokens.js';

const SIGNS = String.raw`\s!"%;:=<>/[\]()|&*+?\\~$^,{}.\-`;
const TOKEN = new RegExp(String.raw`!.*|"(?:%.|[^"%\n])*"?|(?:%.|[^${SIGNS}])+|\S`, 'g');
const HEADING = /^(Alphabet|Diacritics|Sets|Definitions|Rules)$/;
const KINDS = new Map([
  ['Sets', 'set'],
  ['Definitions', 'definition'],
]);

function definitionsOf([heading, ...tokens]: readonly Token[]): Mention[] {
  if (heading.name === 'Rules') {
    const isTitle = ({ name }: Token): boolean => /^".+"$/.test(name);
    return splitBefore(tokens, isTitle)
      .filter(([first]) => isTitle(first))
      .map((rule) => {
        const [{ name, start, end }] = rule;
        return {
          kind: 'rule',
          name: name.slice(1, -1),
          start: start + 1,
          end: end - 1,
          body: spanOf(rule),
        };
      });
  }
  const kind = KINDS.get(heading.name);
  if (kind === undefined) return [];
  return splitBefore(tokens, (_, last) => last.name === ';')
    .filter((statement) => statement.at(1)?.name === '=')
    .map((statement) => ({ ...statement[0], kind, body: spanOf(statement) }));
}

export const twolEditor: EditorSupport = {
  validName: new RegExp(`^[^${SIGNS}]+$`),
  scan(text) {
    const tokens = tokensOf(text, TOKEN, '!');
    const definitions = splitBefore(tokens, ({ name }) => HEADING.test(name)).flatMap(
      definitionsOf,
    );
    const defined = new Set(definitions.map(({ start }) => start));
    const kinds = new Map(
      definitions.filter(({ kind }) => kind !== 'rule').map(({ name, kind }) => [name, kind]),
    );
    const used = tokens.flatMap((token) => {
      const kind = kinds.get(token.name);
      if (kind === undefined) return mentionsWithin(token, /%<([^%<>\s]+)%>/g, TAG);
      return defined.has(token.start) ? [] : { ...token, kind };
    });
    return { mentions: [...definitions, ...used].sort((one, other) => one.start - other.start) };
  },
};
