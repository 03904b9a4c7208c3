import fc from 'fast-check';
import { expect, it } from 'vitest';
import { translateRegex } from '../../runtime/grammar/tags/regex.js';
import { Searches } from '../../runtime/grammar/tags/searches.js';
import { oneOf, several } from './random-grammar.js';

const joined = (part: fc.Arbitrary<string>, least: number, most: number) =>
  several(part, least, most).map((parts) => parts.join(''));

const atom = oneOf(...'abA.😀', '\\*', '\\x61', '[ab]', '[^a]', '\\p{Lu}', '(a|b)', '(b)');
const piece = fc.tuple(atom, oneOf('', '', '', '?', '*', '+', '{0,2}')).map((all) => all.join(''));
const body = fc.oneof(joined(piece, 1, 3), oneOf('a|b'));
const quoted = (inside: fc.Arbitrary<string>) =>
  fc.tuple(inside, fc.boolean()).map(([text, isForm]) => (isForm ? `"<${text}>"` : `"${text}"`));
const regex = fc
  .tuple(quoted(body), fc.boolean())
  .map(([source, ignoresCase]) => translateRegex(`^${source}$`, ignoresCase));
const text = quoted(joined(oneOf(...'abAB*<>😀'), 0, 3));

it('finds by the letters at its ends all the regular expressions that a tag matches', () => {
  const property = fc.property(several(regex, 8, 8), several(text, 30, 30), (regexes, texts) => {
    const searches = new Searches(regexes.map((each, id) => ({ id, regex: each })));
    for (const each of texts) {
      const ids: number[] = [];
      searches.addMatches(each, ids);
      expect(ids.sort()).toEqual([...regexes.keys()].filter((id) => regexes[id].test(each)));
    }
  });
  fc.assert(property, { numRuns: 200 });
});
