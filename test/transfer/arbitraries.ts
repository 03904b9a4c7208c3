/** Random rule files and streams, for the property tests and for comparison with the reference. */
import fc, { type Arbitrary } from 'fast-check';
import { b, call, caseFrom, chunk, concat, element, equal, lit, lu } from './rule-files.js';
import { macro, mlu, not, out, rule, ruleFile, set, tag, variable, when } from './rule-files.js';

export type Level = 'transfer' | 'interchunk' | 'postchunk';

const pick = fc.constantFrom;
const some = <Value>(each: Arbitrary<Value>, minLength: number, maxLength: number) =>
  fc.array(each, { minLength, maxLength });

const LEMMAS = [
  'a',
  'la',
  'La',
  'ÑU',
  'mcCoy',
  'dar# fin',
  "l'eau-de vie",
  'ß3',
  'ΟΔΟΣ',
  'x\\/y',
  '¿',
];
const lemma = pick(...LEMMAS);
const tags = fc
  .tuple(pick('<det>', '<n>', '<adj>'), pick('', '<m>', '<f>', '<GD>'), pick('', '<sg>', '<pl>'))
  .map((parts) => parts.join(''));

/** What `lt-proc -b` might write. */
export const bilingualStream = some(
  fc
    .tuple(
      pick(' ', ' ', '', '[s] ', ' \\^ '),
      pick('', '', '[[w]]', '[[v]]'),
      lemma,
      tags,
      lemma,
      tags,
    )
    .map(
      ([blank, bond, ...sides]) => `${blank}${bond}^${sides[0]}${sides[1]}/${sides[2]}${sides[3]}$`,
    ),
  20,
  40,
).map((words) => words.join(''));

/** The statements of a rule or macro that has `length` words. */
function bodyOf(level: Level, length: number, callsMacro: boolean) {
  const position = fc.integer({ min: level === 'postchunk' ? 0 : 1, max: length });
  const side = level === 'transfer' ? pick(' side="sl"', ' side="tl"', ' side="tl"') : pick('');
  const clipOf = (...parts: string[]) =>
    fc
      .tuple(position, side, pick(...parts))
      .map(([pos, of, part]) => `<clip pos="${pos}"${of} part="${part}"/>`);
  const anyVariable = pick('kept', 'other').map(variable);
  const lemmaClip = level === 'interchunk' ? clipOf('lem') : clipOf('lem', 'lemh');
  const name = fc.oneof(lemmaClip, pick('la', 'Uno').map(lit), anyVariable);
  const cased = fc.oneof(
    name,
    fc.tuple(position, name).map(([pos, of]) => caseFrom(pos, of)),
  );
  const attribute = clipOf('gen', 'nbr');
  const links = level === 'transfer' ? ['2'] : [];
  const tagValue = fc.oneof(attribute, pick('m', 'f', 'pl', ...links).map(tag));
  const caseOf = lemmaClip.map((clip) => clip.replace('<clip', '<case-of'));
  const value = fc.oneof(cased, tagValue, caseOf, pick(b));
  const ending = some(fc.oneof(tagValue, clipOf('tags', 'lemq')), 0, 3);
  const unit = fc.oneof(
    fc.tuple(cased, ending).map(([head, rest]) => lu(head, ...rest)),
    clipOf('whole').map((clip) => lu(clip)),
    fc.tuple(position, clipOf('whole')).map(([pos, clip]) => lu(caseFrom(pos, clip))),
  );
  const content = some(
    fc.oneof(
      unit,
      unit,
      pick(b),
      some(unit, 2, 2).map((each) => mlu(...each)),
    ),
    1,
    3,
  );
  const newChunk = fc
    .tuple(pick('name="nom"', 'name="sn" case="kept"'), attribute, unit, content)
    .map(([named, own, first, rest]) => chunk(named, [tag('SN'), own], first, ...rest));
  const oldChunk = fc
    .oneof(fc.tuple(clipOf('whole')), fc.tuple(cased, clipOf('tags'), clipOf('chcontent')))
    .map((parts) => element('chunk')(...parts));
  const chunks = some(fc.oneof(level === 'transfer' ? newChunk : oldChunk, pick(b)), 1, 3);
  // Rules often build a word in a variable, and then write it, put it back or put text before it.
  const built = variable('built');
  const append = element('append', 'n="built"');
  const wrapped = (word: string) =>
    out(level === 'transfer' ? chunk('name="nom"', [tag('SN'), tag('f')], word) : word);
  const use = fc.oneof(
    pick(wrapped(lu(built)), wrapped(lu(variable('other'), built))),
    clipOf('whole').map((clip) => set(clip, built) + wrapped(lu(clip))),
    fc
      .tuple(pick('', 'muy$ ^'), lemmaClip, ending)
      .map(([prefix, head, rest]) => set(built, lit(prefix)) + wrapped(lu(built, head, ...rest))),
  );
  const building = fc
    .tuple(lemmaClip, ending, use)
    .map(
      ([head, rest, then]) => set(built, head) + rest.map((each) => append(each)).join('') + then,
    );
  const simple = fc.oneof(
    ...(level === 'interchunk' ? [] : [building]),
    (level === 'postchunk' ? content : chunks).map((items) => out(...items)),
    fc.tuple(attribute, tagValue).map((pair) => set(...pair)),
    fc.tuple(lemmaClip, cased).map((pair) => set(...pair)),
    fc.tuple(anyVariable, fc.oneof(cased, caseOf)).map(([to, from]) => set(to, concat(from))),
    fc
      .tuple(fc.oneof(lemmaClip, anyVariable), fc.oneof(caseOf, name))
      .map((pair) => element('modify-case')(...pair)),
    ...(callsMacro ? [fc.tuple(position, position).map((words) => call('helper', ...words))] : []),
  );
  // What the reference gets for the lower case of an empty text is left-over memory.
  const filled = value.map((each) => concat(lit('x'), each));
  const test = fc.oneof(
    fc.tuple(value, value).map((pair) => not(equal(...pair))),
    fc
      .tuple(pick('equal', 'begins-with', 'ends-with'), filled, filled)
      .map(([kind, ...pair]) => element(kind, 'caseless="yes"')(...pair)),
  );
  const choice = fc.tuple(test, simple, simple).map((parts) => when(...parts));
  return some(fc.oneof(simple, simple, choice), 2, 8);
}

const CATEGORIES: Record<Level, Record<string, string[]>> = {
  transfer: {
    one: ['tags="n.*"', 'tags="det"'],
    two: ['tags="*"'],
    three: ['lemma="la" tags="*.sg"'],
  },
  interchunk: { one: ['tags="SN.*"'], two: ['tags="*"'], three: ['lemma="nom" tags="SN"'] },
  postchunk: { one: ['name="nom"'], two: ['name="sn"'], three: ['name="def*"'] },
};

export function rulesOf(level: Level) {
  const patterns = some(pick('one', 'two', 'three'), 1, level === 'postchunk' ? 1 : 3);
  const anyRule = patterns.chain((pattern) =>
    bodyOf(level, pattern.length, true).map((body) => rule(pattern.join(' '), ...body)),
  );
  return fc.tuple(some(anyRule, 1, 4), bodyOf(level, 2, false)).map(([rules, helper]) =>
    ruleFile(level === 'transfer' ? 'transfer default="chunk"' : level, rules, {
      categories: CATEGORIES[level],
      variables: { kept: 'Aa', other: 'z', built: '' },
      macros: [macro('helper', 2, ...helper)],
    }),
  );
}

export const threeLevels = fc.record({
  t1x: rulesOf('transfer'),
  t2x: rulesOf('interchunk'),
  t3x: rulesOf('postchunk'),
});

export const THREE_COMMANDS = [
  'apertium-transfer -b t1x',
  'apertium-interchunk t2x',
  'apertium-postchunk t3x',
];
