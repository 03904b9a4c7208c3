/** What Apertium's validators accept at each level. */
import type { Level } from '../model.js';

export interface ElementRule {
  /** A regular expression over the names of the children, in which a space means "then". */
  readonly children: string;
  /** `name` is required, `name?` optional, and `name=a|b` takes only those values. */
  readonly attributes: string;
}

export type Schema = ReadonlyMap<string, ElementRule>;

type Row = readonly [names: string, children: string, attributes?: string];

const CONDITION =
  '(and|or|not|equal|begins-with|begins-with-list|ends-with|ends-with-list|contains-substring|in)';
const STATEMENT = '(let|out|choose|modify-case|call-macro|append|reject-current-rule)';
const PLAIN_VALUES = 'clip|lit|var|get-case-from|case-of';
const CASELESS = 'caseless?=yes|no';
const UNITS = { transfer: 'lu|mlu|chunk', interchunk: 'chunk', postchunk: 'lu|mlu' };

function commonRows(level: Level, value: string, plain: string): Row[] {
  const optional = level === 'transfer' ? '?' : '';
  const sections =
    `section-def-cats section-def-attrs${optional} section-def-vars${optional} ` +
    'section-def-lists? section-def-macros? section-rules';
  return [
    [level, sections, level === 'transfer' ? 'default?=lu|chunk' : ''],
    ...['cat', 'attr', 'var', 'list', 'macro'].map((kind): Row => [
      `section-def-${kind}s`,
      `def-${kind}+`,
    ]),
    ...['cat', 'attr', 'list'].map((kind): Row => [`def-${kind}`, `${kind}-item+`, 'n c?']),
    ['cat-item', '', 'lemma? tags c?'],
    ['attr-item', '', 'tags? c?'],
    ['list-item', '', 'v c?'],
    ['def-var', '', 'n v? c?'],
    ['def-macro', `${STATEMENT}+`, 'n npar c? comment?'],
    ['section-rules', 'rule+'],
    ['rule', 'pattern action', 'comment? c? id?'],
    ['pattern', 'pattern-item+'],
    ['pattern-item list var', '', 'n'],
    ['action', `${STATEMENT}*`, 'c?'],
    ['choose', 'when+ otherwise?', 'c?'],
    ['when', `test ${STATEMENT}*`, 'c?'],
    ['otherwise', `${STATEMENT}+`, 'c?'],
    ['test', CONDITION, 'c?'],
    ['not', CONDITION],
    ['and or', `${CONDITION} ${CONDITION}+`],
    ['equal begins-with ends-with contains-substring', `${value} ${value}`, CASELESS],
    ['in begins-with-list ends-with-list', `${value} list`, CASELESS],
    ['let', `(var|clip) ${value}`],
    ['modify-case', `(var|clip) (${plain})`],
    ['append', `${value}+`, 'n'],
    ['out', `(${UNITS[level]}|b|var)+`, 'c?'],
    ['call-macro', 'with-param*', 'n'],
    ['with-param', '', 'pos'],
    ['reject-current-rule', '', 'shifting?'],
    ['clip', '', 'pos part c?'],
    ['case-of', '', 'pos part'],
    ['lit lit-tag', '', 'v'],
    ['get-case-from', '(clip|lit|var)', 'pos'],
    ['concat lu chunk', `${value}+`],
    ['mlu', 'lu+'],
    ['b', '', 'pos?'],
  ];
}

/** These replace common rows of the same name. */
function ownRows(level: Level, value: string): Row[] {
  if (level === 'interchunk') return [];
  if (level === 'postchunk') {
    return [
      ['cat-item', '', 'name'],
      ['pattern', 'pattern-item'],
      ['lu-count', ''],
    ];
  }
  return [
    ['clip', '', 'pos side=sl|tl|ref part queue? link-to? c?'],
    ['case-of', '', 'pos side=sl|tl part'],
    ['chunk', 'tags (mlu|lu|b|var)+', 'name? namefrom? case? c?'],
    ['tags', 'tag+'],
    ['tag', value],
  ];
}

export function schemaOf(level: Level): Schema {
  const plain = level === 'postchunk' ? `${PLAIN_VALUES}|lu-count` : PLAIN_VALUES;
  const value = `(${plain}|b|lit-tag|concat|${UNITS[level]})`;
  return new Map(
    [...commonRows(level, value, plain), ...ownRows(level, value)].flatMap(
      ([names, children, attributes = '']) =>
        names.split(' ').map((name) => [name, { children, attributes }] as const),
    ),
  );
}
