import fc from 'fast-check';

const some = (part: fc.Arbitrary<string>, maxLength: number, separator = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const attribute = (name: string, ...values: string[]) =>
  fc.constantFrom('', '', ...values.map((value) => ` ${name}="${value}"`));

const match = fc
  .tuple(
    fc.oneof(attribute('lemma', 'cat', 'c*', '*o*'), attribute('trglem', 'a', 'Aa', '*A*')),
    fc.oneof(attribute('surface', 'cat', '*s'), attribute('trgsurf', 'aa', 'A*', 'a a')),
    fc.oneof(attribute('srcsurf', 'AA', 'Aa', 'aa'), attribute('srclem', 'Aa', 'aa')),
    attribute('tags', 'n.*', '?', '*.pl', 'n.+'),
    attribute('select', 'aa', 'Aa', 'AA', 'dix', 'Aa', 'AA'),
  )
  .chain((all) => fc.subarray(all.slice(0, -1), { maxLength: 2 }).map((kept) => [...kept, all[4]]))
  .map((attributes) => `<match${attributes.join('')}/>`);

const choice = some(fc.oneof(match, match, match, fc.constant('<begin/>')), 3).map(
  (body) => `<or>${body}</or>`,
);
const repeat = fc
  .tuple(fc.nat(2), fc.nat(2), some(fc.oneof(match, choice), 2))
  .map(([from, more, body]) => `<repeat from="${from}" upto="${from + more}">${body}</repeat>`);
const rule = fc
  .tuple(
    attribute('weight', '0.5', '2', '1.25', '-1'),
    some(fc.oneof(match, match, choice, repeat), 3),
  )
  .map(([weight, body]) => `<rule${weight}>${body}</rule>`);

export const caseRules = some(rule, 6, '\n').map(
  (rules) => `<capitalization><rules>\n${rules}\n</rules></capitalization>`,
);

const blank = fc.constantFrom(' ', ' ', '', '[<p>] ', '\n');
const bond = fc.constantFrom(
  '',
  '[[c:aa/aa]]',
  '[[c:Aa/aa]]',
  '[[c:AA/Aa]]',
  '[[t:b:1; c:Aa/Aa]]',
  '[[t:i:2]]',
);
const word = fc.constantFrom(
  'cat<n><sg>/cat',
  'cat<n><pl>/cats',
  'Oslo<np>/Oslo',
  'iPod<n><pl>/iPods',
  'go<v>/go on',
  'of<pr>+el<det>/del',
  '*Zork/*Zork',
  '.<sent>/.',
  'a\\/b<n>/a\\/b',
  'été<n>/ÉTÉ',
);

/** Units with two fields, such as a generator or a tagger writes. */
export const markedStream = some(
  fc.tuple(blank, bond, word).map(([before, mark, text]) => `${before}${mark}^${text}$`),
  30,
).map((stream) => `${stream}\n`);
