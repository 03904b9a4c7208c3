import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { compileCommand, loadStages, typeErrors } from '../support/stage.js';
import { NEWER_CASES, PHRASES } from './newer-cases.js';

test.each(NEWER_CASES)('$command $name', async ({ command, rules = '', input, output }) => {
  expect((await loadStages(`${command} rules`, { rules })).run(input)).toBe(output);
});

test.each([
  [NEWER_CASES[0], '^a<n>$ ^b<pr>$ ^c<pr>$'],
  [NEWER_CASES[3], '^a<n>/x<n>$ ^b<n>/x<n>/y<n>$'],
])('3.8 keeps its own answer: $command', async ({ command, rules = '', input }, output) => {
  expect((await loadStages(`--apertium 3.8 ${command} rules`, { rules })).run(input)).toBe(output);
});

test('the code of rules in XML passes the type checker', async () => {
  const { code } = await compileCommand('rtx-proc r.trx', { 'r.trx': NEWER_CASES[1].rules! });
  expect(typeErrors(code)).toEqual([]);
});

test("a rule's function is short, and names what the source names", async () => {
  const rules = readFileSync(join(PACKAGE_ROOT, 'pairs/nld-spa/apertium-nld-spa.nld-spa.rtx'));
  const { code } = await compileCommand('rtx-proc r.rtx', { 'r.rtx': rules });
  expect(code.split('\n').filter((line) => line.length > 100)).toEqual([]);
  expect(code).toMatch(
    /function expand_numeral_and_noun.*\n.*node1_Num.*\n.*node2_Nom.*\n {2}write_Num/,
  );
});

test("a makefile's rtx-comp may leave rules out, and add lexical weights", () => {
  const translate = (flags: string) => {
    const cwd = folderWith({
      'a.rtx': PHRASES,
      'a.lex': 'long\t2\tbig@n de@pr *@n\nother\t1\t*@n de@pr *@n\n',
      'Makefile.am': `a-b.rtx.bin: a.rtx\n\trtx-comp ${flags} $< $@\n`,
      'modes.xml':
        '<modes><mode name="a-b" install="yes"><pipeline><program name="rtx-proc"><file name="a-b.rtx.bin"/></program></pipeline></mode></modes>',
    });
    const input = ['big', 'wee']
      .map((word) => `^${word}<n>/1<n>$ ^de<pr>/2<pr>$ ^x<n>/3<n>$`)
      .join('^.<sent>/.$');
    const { stdout, stderr } = pairsmith(['translate', '.', '--mode', 'a-b', '-f', 'none'], input, {
      cwd,
    });
    return stdout.replace(/\D/g, '') || stderr;
  };
  expect(translate('-l a.lex')).toBe('321213');
  expect(translate('-e other')).toBe('321321');
});
