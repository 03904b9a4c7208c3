import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attributeValues } from '../../compiler/formalisms/transfer/read/patterns.js';
import { AttributeFinder } from '../../runtime/transfer/attributes.js';
import { Cases } from '../../runtime/transfer/cases.js';
import { ChunkBody } from '../../runtime/transfer/chunk.js';
import { Speller } from '../../runtime/transfer/spelling.js';
import { ANY, matchesGlob } from '../../runtime/transfer/word-class.js';
import { loadStages } from '../support/stage.js';
import { bilingualStream, THREE_COMMANDS, threeLevels } from './arbitraries.js';
import { b, out, rule, ruleFile, whole } from './rule-files.js';

const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));

test('a glob matches what its regular expression does', () => {
  fc.assert(
    fc.property(textOf('a', 'b', '*'), textOf('a', 'b'), (pattern, subject) => {
      const glob = [...pattern].map((step) => (step === '*' ? ANY : step));
      const expression = new RegExp(`^${pattern.replaceAll('*', '.+')}$`);
      expect(matchesGlob(glob, subject)).toBe(expression.test(subject));
    }),
    { numRuns: 1000 },
  );
});

test('an attribute takes its leftmost, longest value', () => {
  const item = fc.array(fc.constantFrom('a', 'ab', 'b'), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      fc.array(item, { minLength: 1 }),
      textOf('<a>', '<ab>', '<b>', '#'),
      (items, text) => {
        const finder = new AttributeFinder([attributeValues(items.map((tags) => tags.join('.')))]);
        const runs = items.map((tags) => `<${tags.join('><')}>`);
        const longestFirst = new RegExp(
          runs.sort((one, other) => other.length - one.length).join('|'),
        );
        expect(finder.valuesIn(text)).toEqual([longestFirst.exec(text)?.[0] ?? '']);
      },
    ),
    { numRuns: 500 },
  );
});

test('any chunk body is spelt as it was read', () => {
  fc.assert(
    fc.property(textOf('^', '$', '\\', '[', ']', 'a', ' '), (text) => {
      expect(ChunkBody.parse(text, new Speller(new Cases())).text).toBe(text);
    }),
    { numRuns: 1000 },
  );
});

test('linked levels give what they give through text, in any pieces, and again', async () => {
  await fc.assert(
    fc.asyncProperty(threeLevels, bilingualStream, async (files, input) => {
      let expected = input;
      for (const command of THREE_COMMANDS)
        expected = (await loadStages(command, files)).run(expected);
      const linked = await loadStages(THREE_COMMANDS.join(' | '), files);
      expect(linked.run(input)).toBe(expected);
      expect(linked.runInPieces(input.match(/.{1,7}/gsu) ?? [])).toBe(expected);
    }),
    { numRuns: 100 },
  );
});

test('malformed streams get through every stage, whatever their pieces', async () => {
  const files = fc.sample(threeLevels, 1)[0];
  const around = ['apertium-wblank-attach', 'apertium-pretransfer', 'apertium-wblank-detach'];
  const all = await loadStages(
    [around[0], around[1], ...THREE_COMMANDS, around[2]].join(' | '),
    files,
  );
  const noise = textOf(
    '^',
    '$',
    '^la<n><m>/la<n><2>$',
    '{',
    '}',
    '[',
    '[[',
    ']',
    '\\',
    '/',
    '<',
    '+',
    '\0',
  );
  fc.assert(
    fc.property(noise, (input) => {
      expect(all.runInPieces([...input])).toBe(all.run(input));
    }),
    { numRuns: 500 },
  );
});

test('matching stays right while word classes keep coming', async () => {
  const ids = Array.from({ length: 300 }, (_, id) => id);
  const categories = Object.fromEntries(ids.map((id) => [`c${id}`, [`tags="t${id}"`]]));
  const swaps = ids.map((id) => rule(`c${id} c${id}`, out(whole(2), b, whole(1))));
  const rules = ruleFile('transfer', swaps, { categories });
  const stage = await loadStages('apertium-transfer -n rules', { rules });
  const pairs = ids.map((id) => [`^a<t${id}>$ `, `^b<t${id}>$ `]);
  const swapped = pairs.map(([first, second]) => second + first).join('');
  expect(stage.runInPieces(pairs.flat())).toBe(swapped);
});

test('output stays right when more words are new than the caches hold', async () => {
  const rules = ruleFile('transfer', [rule('adj nom', out(whole(2), b, whole(1)))]);
  const stage = await loadStages('apertium-transfer -n rules', { rules });
  const pairs = Array.from({ length: 20_000 }, (_, id) => [`^a${id}<adj>$`, `^n${id}<n><t${id}>$`]);
  const swapped = pairs.map(([adjective, noun]) => `${noun} ${adjective}`).join(' ');
  expect(stage.run(pairs.flat().join(' ')) === swapped).toBe(true);
});
