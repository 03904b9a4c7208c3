/** Random rule files and streams over a tiny vocabulary, so that rules often match and collide. */
import fc from 'fast-check';

const joined = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, glue = '') =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(glue));

const fill = (template: TemplateStringsArray, ...holes: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...holes).map((values) => String.raw(template, ...values));

const oneOf = (...values: string[]) => fc.constantFrom(...values);

const lemma = oneOf('a', 'b', 'ab', 'A', 'Ab', 'AB', 'aB', 'é', 'a\\/b');
const tags = oneOf('<n>', '<v>', '<n><pl>', '<v><pl>', '<n><pl><x>', '<sent>');
const blank = oneOf(' ', ' ', ' ', '', '\n', '[<b>] ', ' [[t:i:1]]', '[[t:b:2]]');
const translations = oneOf('/x<n>', '/x<n>/y<n>', '/y<n><pl>/Z<v>/x<n>', '/x<v>/x<n>/z<n>');

/** Documents of tagged units, each closed by a NUL. */
const streamOf = (unit: fc.Arbitrary<string>) =>
  joined(fill`${joined(fill`${blank}^${unit}$`, 0, 40)}${oneOf('\n\0')}`, 1, 4);

export const taggedStream = streamOf(fill`${lemma}${tags}`);
export const bilingualStream = streamOf(
  fc.oneof({ arbitrary: fill`${lemma}${tags}${translations}`, weight: 9 }, oneOf('*ab/*ab')),
);

/** As in real text, most words have one translation. */
export const sparseStream = fc.noBias(
  streamOf(
    fill`${lemma}${tags}${fc.oneof({ arbitrary: oneOf('/x<n>'), weight: 2 }, translations)}`,
  ),
);

const lemmaTest = oneOf(
  '',
  '',
  'lemma="a"',
  'lemma="Ab"',
  'suffix="b"',
  'contains="a"',
  'case="Aa"',
);
const tagTest = oneOf(
  '',
  '',
  'tags="n"',
  'tags="n.*"',
  'tags="*.pl"',
  'tags="?.+"',
  'tags="*.?"',
  'tags=""',
);
const action = fill`<${oneOf('select', 'remove')} ${oneOf('lemma="x"', 'lemma="y"', 'lemma="z"', 'tags="n"', 'case="A"')}/>`;
const match = fill`<match ${lemmaTest} ${tagTest}>${fc.oneof(oneOf(''), action)}</match>`;
const alternatives = fill`<or>${joined(match, 1, 3)}</or>`;
const repetition = fill`<repeat from="${fc.nat(1)}" upto="2">${fc.oneof(match, alternatives)}</repeat>`;
const opening = oneOf('', '', '', '<begin/>');
const weight = oneOf('1', '0.1', '0.2', '0.3', '2', '-1');
const rule = fill`<rule weight="${weight}">${opening}${joined(fc.oneof(match, match, alternatives, repetition), 1, 3)}</rule>`;

export const selectionRules = fill`<rules glob="${oneOf('plus', 'star')}">${joined(rule, 1, 14)}</rules>`;

const unitEnd = oneOf('<d/>', '<d/>', '<d space="yes"/>', '<d space="no"/>');
const literal = fill`${oneOf('a', 'b', 'ab', 'A')}<s n="${oneOf('n', 'v')}"/>`;
const passed = fill`<i>${fc.oneof(literal, oneOf('<w/><s n="n"/>'))}${oneOf('', '<t/>')}<d/></i>`;
const dropped = fill`<p><l>${literal}<d/></l><r/></p>`;
const added = fill`<p><l/><r>${oneOf('new', 'a<g><b/>b</g>')}<s n="v"/>${unitEnd}</r></p>`;
const entry = fill`<e w="${oneOf('0', '1', '2')}">${fc.oneof(passed, dropped)}${joined(fc.oneof(passed, dropped, added), 0, 2)}${fc.oneof(passed, added)}</e>`;

export const separableRules = fill`<dictionary type="separable"><sdefs><sdef n="n"/><sdef n="v"/></sdefs>
<section id="main" type="standard">${joined(entry, 1, 8)}</section></dictionary>`;

const itemTest = oneOf(
  'has-tags="n"',
  'has-tags="n *" exclude-tags="pl"',
  'has-tags="v"',
  'has-tags="pl"',
  'lemma="ab"',
  'has-tags="anaphor"',
);
const items = (name: string) => joined(fill`<${oneOf(name)} ${itemTest}/>`, 1, 2);
const parameter = (name: string, anaphor: string) =>
  fill`<def-parameter n="${oneOf(name)}"><anaphor><parameter-item ${oneOf(anaphor)}/></anaphor>
<antecedent>${items('parameter-item')}</antecedent></def-parameter>`;
const pattern = fill`<pattern>${joined(fill`<pattern-item n="${oneOf('c', 'd')}" ${oneOf('', 'head="t"')}/>`, 1, 3)}</pattern>`;
const markable = fill`<markable n="${oneOf('NP', 'PP', 'head')}" ${oneOf('', 'parameter="p"')}>
${joined(pattern, 1, 2)}<score n="${fc.integer({ min: -8, max: 3 })}"/></markable>`;

export const anaphoraRules = fill`<ref><section-parameters>
${parameter('p', 'has-tags="v"')}${parameter('q', 'has-tags="x"')}
<delimiter><parameter-item has-tags="sent"/></delimiter></section-parameters>
<section-def-cats><def-cat n="c">${items('cat-item')}</def-cat>
<def-cat n="d">${items('cat-item')}</def-cat></section-def-cats>
<section-markables>${joined(markable, 0, 4)}</section-markables></ref>`;

/** Like `bilingualStream`, but no two words have the same translation. */
export const numberedStream = bilingualStream.map((stream) =>
  stream.replace(/(?<=>\/)/g, (_, index) => `w${index}`),
);
