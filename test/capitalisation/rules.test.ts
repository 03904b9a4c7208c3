import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose, loadStages, typeErrors } from '../support/stage.js';
import { CASES, crx } from './cases.js';
import { markedStream } from './random-rules.js';

const restorer = (rules: string) =>
  loadStages('apertium-restore-caps r.crx', { 'r.crx': crx(rules) });

test.each(CASES)('$command $name', async ({ command, rules, input, output }) => {
  const stage = await (rules ? loadStages(`${command} rules`, { rules }) : loadStages(command));
  expect(stage.run(input)).toBe(output);
  expect(stage.runInPieces([...input])).toBe(output);
});

test('the extractor loses neither a word without a surface form nor half a tag', async () => {
  const { run } = await loadStages('apertium-extract-caps');
  expect(run('^*Zork$ ^Un/un<1/2>$')).toBe('[[c:aa/aa]]^*Zork$ [[c:Aa/aa]]^un<1/2>$');
});

test('each document has a beginning', async () => {
  const { run } = await restorer('<rule><begin/><match select="AA"/></rule>');
  expect(run('^a/x$ ^a/x$\0^a/x$')).toBe('X x\0X');
});

test('the output does not depend on how the input is cut, and only its case changes', async () => {
  const plain = await restorer('');
  const stage = await restorer(
    '<rule><repeat from="1" upto="3"><match tags="n.*" select="AA"/></repeat><match select="Aa"/></rule>',
  );
  fc.assert(
    fc.property(markedStream, (stream) => {
      expect(stage.runInPieces(stream.split(/(?=\^)/))).toBe(stage.run(stream));
      expect(stage.run(stream).toLowerCase()).toBe(plain.run(stream).toLowerCase());
    }),
  );
});

test('a rule that matches in very many ways votes once for each end', async () => {
  const { run } = await restorer(
    '<rule><repeat from="40" upto="40"><or><match select="aa"/><match/></or></repeat></rule>',
  );
  expect(run('^a/B$'.repeat(50))).toBe('b'.repeat(50));
});

test('a trace names the rule and its line', async () => {
  const { run } = await restorer('\n<rule c="names"><match tags="np" select="Aa"/></rule>');
  const events: unknown[] = [];
  run('^a<np>/oslo$', { observer: { onRule: (_, event) => events.push(event) } });
  expect(events).toEqual([{ rule: 'names', file: 'r.crx', line: 2, subject: 'oslo → Aa' }]);
});

test.each([
  ['capitalisation-conflicting-attributes', '<rule><match lemma="a" trglem="aa"/></rule>'],
  ['capitalisation-unknown-choice', '<rule><match select="aA"/></rule>'],
  ['capitalisation-bad-repeat', '<rule><repeat from="3" upto="2"/></rule>'],
  ['capitalisation-bad-weight', '<rule weight="high"/>'],
  ['capitalisation-too-large', '<rule><repeat from="0" upto="999999999"><begin/></repeat></rule>'],
  ['unexpected-element', '<rule><select/></rule>'],
])('reports %s', async (code, rules) => {
  const found = await diagnose('apertium-restore-caps r.crx', { 'r.crx': crx(rules) });
  expect(found.map((each) => each.code)).toEqual([code]);
});

test('a damaged compiled file is refused', async () => {
  const found = await diagnose('apertium-restore-caps r.bin', { 'r.bin': Uint8Array.of(0, 9, 1) });
  expect(found[0].message).toMatch(/damaged/);
});

test('the generated modules pass the type checker', async () => {
  const stages = [
    await restorer('<rule><match tags="n"/></rule>'),
    await loadStages('apertium-extract-caps'),
  ];
  expect(typeErrors(...stages.map(({ stages: [{ code }] }) => code))).toEqual([]);
});
