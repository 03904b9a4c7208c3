import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { diagnose, loadStages } from '../support/stage.js';
import { b, clip, element, equal, lu, not, out, rule, ruleFile } from '../transfer/rule-files.js';
import { set, tag, when } from '../transfer/rule-files.js';

const bundled = (name: string) =>
  readFileSync(join(PACKAGE_ROOT, 'pairs/spa-cat', `apertium-spa-cat.${name}`));
const trf = bundled('spa-cat.trf');

const [and, or] = [element('and'), element('or')];
const is = (pos: number, part: string, value: string, side = 'tl') =>
  equal(clip(pos, part, side), tag(value));
const agrees = (part: string, both: string) =>
  or(
    equal(clip(1, part, 'sl'), clip(2, part, 'sl')),
    is(1, part, both, 'sl'),
    is(2, part, both, 'sl'),
  );
const settle = (part: string, both: string, open: string, usual: string, marked: string) =>
  when(
    is(2, part, open),
    when(is(1, part, marked), set(clip(2, part), tag(marked)), set(clip(2, part), tag(usual))),
  ) +
  when(
    not(or(is(1, part, both), is(2, part, both))),
    set(clip(1, part), clip(2, part)),
    when(is(1, part, open), set(clip(1, part), tag(usual))),
  );
const word = (pos: number) =>
  lu(...['lemh', 'kind', 'gen', 'nbr', 'lemq'].map((part) => clip(pos, part)));

const GENDERS = ['m', 'f', 'mf', 'GD'];
const NUMBERS = ['sg', 'pl', 'sp', 'ND'];
const t1x = ruleFile(
  'transfer',
  [
    rule(
      'det nom',
      when(
        and(agrees('gen', 'mf'), agrees('nbr', 'sp')),
        settle('gen', 'mf', 'GD', 'm', 'f') + settle('nbr', 'sp', 'ND', 'sg', 'pl'),
      ),
      out(word(1), b, word(2)),
    ),
  ],
  { attributes: { gen: GENDERS, nbr: NUMBERS, kind: ['det.ind', 'n'] } },
);

test('the bundled rule agrees with a .t1x on every gender and number', async () => {
  const endings = GENDERS.flatMap((gender) => NUMBERS.map((number) => `<${gender}><${number}>`));
  const words = (head: string) =>
    endings.flatMap((source) => endings.map((target) => `^${head}${source}/${head}${target}$`));
  const nouns = words('x<n>');
  const input = words('un<det><ind>')
    .flatMap((determiner) => nouns.map((noun) => `${determiner} ${noun}`))
    .join('\n');
  const translate = async (file: string) =>
    (await loadStages(`apertium-transfer -b ${file}`, { 'a.trf': trf, t1x }))
      .run(input)
      .split('\n');
  const [ours, expected] = [await translate('a.trf'), await translate('t1x')];
  expect(ours).toHaveLength(16 ** 4);
  expect(ours.findIndex((line, index) => line !== expected[index])).toBe(-1);
  expect(
    ours[
      input
        .split('\n')
        .indexOf('^un<det><ind><f><pl>/un<det><ind><f><pl>$ ^x<n><mf><sp>/x<n><GD><ND>$')
    ],
  ).toBe('^un<det><ind><f><pl>$ ^x<n><f><pl>$');
});

test('the bundled rule turns "una señal" into "un senyal"', async () => {
  const files = {
    'a.trf': trf,
    'spa.dix': bundled('spa.dix'),
    'bi.dix': bundled('spa-cat.dix'),
    'cat.dix': bundled('cat.dix'),
  };
  const analyses = (await loadStages('lt-proc spa.dix', files)).run('una señal');
  const tagged = analyses.replace(/\^[^$]*?\/([^/$]*<(?:det|n)>[^/$]*)[^$]*/g, '^$1');
  const rest = await loadStages('morphtrans a.trf bi.dix | lt-proc -g cat.dix', files);
  expect(rest.run(tagged)).toBe('un senyal');
  expect(await diagnose('morphtrans a.trf', files)).toEqual([]);
});
