// Differential fuzzing of the programs that join and split units: lsx-proc and lt-merge.
import { join } from 'node:path';
import fc from 'fast-check';
import type { ApertiumVersion } from '../../compiler/core/versions.js';
import { output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import '../support/seed.js';
import { assertSameStage, withReference } from './compare-stage.js';
import type { Check, Suite } from './suite.js';

function sequence(item: fc.Arbitrary<string>, minLength: number, maxLength: number, joint = '') {
  return fc.array(item, { minLength, maxLength }).map((items) => items.join(joint));
}

function streams(unit: fc.Arbitrary<string>) {
  const blank = fc.constantFrom(' ', ' ', '', ' [x] ', ' [[a]]', ' [[b]]', '[y][[c; d]]');
  const step = fc.tuple(blank, unit).map(([before, text]) => `${before}^${text}$`);
  return fc.sample(sequence(step, 1, 5), 400).map((text) => `${text} .\0`);
}

/** Each rule reads and writes units of a letter, perhaps with a tag or a second field. */
function rules(hasFields: boolean) {
  const fields = hasFields ? ['a<f/>b', 'b<s n="n"/><f/>a', 'a<f/>a'] : [];
  const form = fc.constantFrom('a', 'b', 'a', 'b', 'A', 'c', 'a<s n="n"/>', ...fields);
  const end = fc.constantFrom('<d/>', '<d/>', '<d space="no"/>', '<d space="yes"/>');
  const side = sequence(
    fc.tuple(form, end).map((both) => both.join('')),
    1,
    3,
  );
  const copied = fc.constantFrom(
    '',
    '',
    '<w/><d/>',
    '<w/><t/><d/>',
    ...(hasFields ? ['<w/><f/><w/><d/>'] : []),
  );
  const rule = fc
    .tuple(side, side, copied)
    // Under -p the reference reads past the match for an unchanged unit that a rule moves there.
    .filter(([left, right]) => !hasFields || right.split('<d').length <= left.split('<d').length)
    .map(
      ([left, right, rest]) =>
        `<e><p><l>${left}</l><r>${right}</r></p>${rest && `<i>${rest}</i>`}</e>`,
    );
  return sequence(rule, 3, 8).map(
    (entries) =>
      '<dictionary type="separable"><alphabet/><sdefs><sdef n="n"/></sdefs>' +
      `<section id="main" type="standard">${entries}</section></dictionary>`,
  );
}

function separableCheck(version: ApertiumVersion, flags: string[], count: number): Check {
  const hasFields = flags.includes('-p');
  const field = fc.constantFrom(
    'a',
    'b',
    'a',
    'b',
    'c',
    'A',
    'AB',
    'a<n>',
    'b<n>',
    'b<x>',
    'a\\/b',
  );
  return {
    name: `${version}: ${['lsx-proc', ...flags].join(' ')} with random rules`,
    async run() {
      const inputs = streams(sequence(field, 1, hasFields ? 3 : 1, '/'));
      for (const source of fc.sample(rules(hasFields), count)) {
        const folder = folderWith({ 'a.lsx': source });
        const [path, compiled] = ['a.lsx', 'a.bin'].map((name) => join(folder, name));
        output(withReference(version, ['lt-comp', 'lr', path, compiled]));
        const command = ['lsx-proc', ...flags];
        await assertSameStage(version, [...command, compiled], inputs, [...command, path]).catch(
          (cause) => {
            throw new Error(`${cause.message}\n${source}`);
          },
        );
      }
    },
  };
}

function mergeCheck(flags: string[]): Check {
  const tag = fc.constantFrom('', '<n>', '<MERGE_BEG>', '<MERGE_END>', '<MERGED>', '<1/2>');
  const lemma = fc.constantFrom('a', 'b c', '*a', '@a', '#a', '\\@a', 'a\\/\\\\', '');
  const field = fc.tuple(lemma, sequence(tag, 0, 2)).map((both) => both.join(''));
  const words = ['lt-merge', ...flags];
  return {
    name: `3.9: ${words.join(' ')} on random units`,
    run: () => assertSameStage('3.9', words, streams(sequence(field, 1, 3, '/'))),
  };
}

export const separable: Suite = ({ all }) => [
  separableCheck('3.8', [], all ? 40 : 4),
  ...[[], ['-w'], ['-p'], ['-p', '-w']].map((flags) => separableCheck('3.9', flags, all ? 40 : 4)),
  ...[[], ['--unmerge']].map(mergeCheck),
];
