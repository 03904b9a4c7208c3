import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { splitStreamFiles } from '../../compiler/cli/stream-files.js';
import { BUILT_IN } from '../../compiler/formalisms/registry.js';
import { pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { loadStages } from '../support/stage.js';
import { b, call, macro, out, rule, ruleFile, whole } from './rule-files.js';

const rules = ruleFile('transfer', [
  rule('adj', out(whole(1))),
  rule('adj nom', out(whole(2), b, whole(1))),
]);
const STREAM = '^red<adj>/rojo<adj>$ ^car<n><sg>/coche<n>$';

test.each([
  ['lt-proc -b a.dix | in', 'lt-proc -b a.dix in'],
  ['apertium-pretransfer -e | in out', 'apertium-pretransfer in -e out'],
  ['apertium-transfer -b r.t1x | in', 'apertium-transfer -b r.t1x in'],
  ['apertium-transfer -b r.t1x r.bin | in', 'apertium-transfer -b r.t1x r.bin in'],
  ['apertium-transfer -b r.t1x compiled | in out', 'apertium-transfer -b r.t1x compiled in out'],
  ['apertium-transfer r.t1x bi.dix | in out', 'apertium-transfer r.t1x bi.dix in out'],
  ['apertium-tagger -g $2 x.prob | in', 'apertium-tagger -g $2 x.prob in'],
  ['vislcg3 -g g.cg3 -t | in out', 'vislcg3 -I in -g g.cg3 --stdout=out -t'],
])('tells the streams from the other files: %s', (expected, call) => {
  const { words, input, output } = splitStreamFiles(call.split(' '), BUILT_IN);
  expect([...words, '|', input, output].join(' ').trim()).toBe(expected);
});

test('traces each match, and may write over its input', () => {
  const cwd = folderWith({ 'r.t1x': rules, text: STREAM });
  const { stderr, stdout } = pairsmith(
    ['run', 'apertium-transfer', '-b', '-t', 'r.t1x', 'text', 'text'],
    '',
    { cwd },
  );
  expect(stdout).toBe('');
  expect(readFileSync(join(cwd, 'text'), 'utf8')).toBe('^coche<n>$ ^rojo<adj>$');
  expect(stderr).toBe(
    '\napertium-transfer: Rule 1 line 6 red<adj>/rojo<adj>\n' +
      '\napertium-transfer: Rule 2 line 7 red<adj>/rojo<adj> car<n><sg>/coche<n>\n',
  );
});

test('a run that fails leaves the output as it was', () => {
  const endless = ruleFile('transfer', [rule('adj', call('m', 1))], {
    macros: [macro('m', 1, call('m', 1))],
  });
  const cwd = folderWith({ 'r.t1x': endless, text: STREAM, result: 'old' });
  for (const input of ['text', 'absent']) {
    expect(
      pairsmith(['run', 'apertium-transfer', '-b', 'r.t1x', input, 'result'], '', { cwd }).status,
    ).toBe(1);
  }
  expect(readFileSync(join(cwd, 'result'), 'utf8')).toBe('old');
  expect(readdirSync(cwd).sort()).toEqual(['r.t1x', 'result', 'text']);
});

test('-x looks up the unknown words that no rule matches', async () => {
  const dictionary = (left: string, right: string) =>
    `<dictionary><sdefs><sdef n="n"/></sdefs><section id="a" type="standard"><e><p><l>${left}<s n="n"/></l><r>${right}<s n="n"/></r></p></e></section></dictionary>`;
  const files = { rules, 'a.dix': dictionary('a', 'b'), 'x.dix': dictionary('c', 'd') };
  const { run } = await loadStages('apertium-transfer -x x.dix rules a.dix', files);
  expect(run('^a<n>$ ^*c<n>$ ^c<n>$ ^*e<n>$')).toBe('^b<n>$ ^%d<n>$ ^@c<n>$ ^*e<n>$');
});
