import { TAG } from '../../core/editor/support.js';
import type { EditorSupport, Mention, RuleSpan } from '../../core/editor/support.js';
import { spanOf, splitBefore, tokensOf, type Token } from '../../core/editor/tokens.js';

const WORD_SIGN = String.raw`(?!->)[^\s!@$%()={}[\]|/:;<>,.→"*+?~#]`;
const TOKEN = new RegExp(String.raw`!.*|"(?:\\.|[^"\\\n])*"?|->|(?:\\.|${WORD_SIGN})+|\S`, 'g');
const WORD = /^(?!_$)[\p{L}_]/u;
const ARROW = /^(->|→)$/;
const KEYWORD =
  /^(if|else|el(se)?-?if|otherwise|always|and|or|not|(equal|in|(begins|ends)-?with|contains)\S*)$/;
const TAKES_LIST = /^(in|incl|\S+list(cl)?)$/;
const BUILT_IN = /^(lem[hq]?|lemcase|tags|pos_tag|whole|chname|chcontent|content|lu-count)$/;

/** The names that a statement opens with, if it makes attributes, macros or phrases of them. */
function definitionsOf(statement: readonly Token[], phrases: ReadonlySet<string>): Mention[] {
  const [first, sign, next] = statement;
  const body = spanOf(statement);
  if (sign?.name === '=') return [{ ...first, kind: 'attribute', body }];
  if (sign?.name !== ':') return [];
  const kind = phrases.has(first.name) ? 'phrase' : next?.name === '(' ? 'macro' : TAG;
  return [{ ...first, kind, body }];
}

function arrowIn(statement: readonly Token[]): number {
  return statement.findIndex(({ name }) => ARROW.test(name));
}

function alternativesOf(statement: readonly Token[]): RuleSpan[] {
  const arrow = arrowIn(statement);
  if (arrow < 0) return [];
  const ends = (token: Token, last: Token): boolean => token.name === '|' && last.name === '}';
  return splitBefore(statement.slice(arrow), ends).flatMap(([, ...tokens]) => {
    if (tokens.length === 0) return [];
    const [{ name }] = tokens;
    return {
      ...spanOf(tokens),
      name: name.startsWith('"') ? name.slice(1, -1) : statement[0].name,
    };
  });
}

/** The syntax does not say what a word is, so that is read off the definitions and its neighbours. */
function kindOf(
  tokens: readonly Token[],
  index: number,
  isDefined: (kind: string) => boolean,
): string | undefined {
  const [before, name, after] = [-1, 0, 1].map((step) => tokens[index + step]?.name ?? '');
  if (!WORD.test(name) || BUILT_IN.test(name) || before === '/' || after === '@') return undefined;
  if (before === '<') return TAG;
  if (before === '$' || after === '=' || TAKES_LIST.test(before)) return 'attribute';
  if (before === '.') {
    const isClip = /^\d+$/.test(tokens[index - 2]?.name ?? '');
    return isClip || isDefined('attribute') ? 'attribute' : TAG;
  }
  if (KEYWORD.test(name)) return undefined;
  if (before === '[' && after === ']' && isDefined('attribute')) return 'attribute';
  return ['phrase', 'macro'].find(isDefined) ?? TAG;
}

export const treeEditor: EditorSupport = {
  validName: new RegExp(`^(?:${WORD_SIGN})+$`),
  scan(text) {
    const tokens = tokensOf(text, TOKEN, '!');
    const statements = splitBefore(tokens, (_, last) => last.name === ';');
    const heads = statements.flatMap((each) => each.slice(0, Math.max(0, arrowIn(each))));
    const phrases = new Set(heads.map(({ name }) => name));
    const definitions = statements.flatMap((each) => definitionsOf(each, phrases));
    const byStart = new Map(definitions.map((each) => [each.start, each]));
    const defined = new Set(definitions.map(({ kind, name }) => `${kind} ${name}`));
    const mentions = tokens.flatMap((token, index) => {
      const kind = kindOf(tokens, index, (each) => defined.has(`${each} ${token.name}`));
      return byStart.get(token.start) ?? (kind === undefined ? [] : { ...token, kind });
    });
    return { mentions, rules: statements.flatMap(alternativesOf) };
  },
};
