import { expect, test } from 'vitest';
import { checkLabelCoverage } from '../../compiler/formalisms/tagger/check.js';
import { Labelling } from '../../compiler/formalisms/tagger/labelling.js';
import { readTagset } from '../../compiler/formalisms/tagger/read.js';
import { dix, findings, items, label, LABELS, language, tsx } from './language.js';

function labelsOf(labels: string, reading: string) {
  const { inputs, context } = language({ 'toy.tsx': tsx(labels) });
  const tagset = readTagset(inputs.definition, context);
  const words = new Labelling(tagset, 'toy.tsx').wordsOf(`x/${reading}`);
  return words.map((word) => tagset.labels[word.labels[0]]).join(' ');
}

const lemma = (name: string, text: string) =>
  `<def-label name="${name}"><tags-item lemma="${text}" tags="v"/></def-label>`;
const multi = (...names: string[]) =>
  `<def-mult name="MULTI"><sequence>${items(...names)}</sequence></def-mult>`;

test.each([
  ['the earlier label', label('A', 'n.*') + label('B', 'n.sg'), 'a<n><sg>', 'A'],
  ['one tag at least for a wildcard', label('A', 'n.*'), 'a<n>', 'kUNDEF'],
  ['several tags for a wildcard', label('A', 'n.*.pl'), 'a<n><x><y><pl>', 'A'],
  ['a lemma in any case', lemma('A', 'él') + label('B', 'v'), 'ÉL<v>', 'A'],
  ['a wildcard in a lemma', lemma('A', 're*') + label('B', 'v'), 'redo<v>', 'A'],
  ['built-in punctuation', LABELS, ',<cm>', 'CM'],
  ['a sequence', LABELS + multi('VERB', 'PRN'), 'a<v><x>+b<prn>', 'MULTI'],
  [
    'the longest sequence, then the rest',
    LABELS + multi('VERB', 'PRN'),
    'a<v><x>+b<prn>+c<det>',
    'MULTI DET',
  ],
])('labelling takes %s', (_, labels, reading, expected) => {
  expect(labelsOf(labels, reading)).toBe(expected);
});

const faults = (source: string) =>
  findings(
    { 'toy.tsx': source },
    ({ inputs, context }) => new Labelling(readTagset(inputs.definition, context), 'toy.tsx'),
  );

const WIDE = `<def-label name="WIDE">${'<tags-item tags="n"/>'.repeat(500)}</def-label>`;
const MANY = Array.from({ length: 2000 }, (_, index) => label(`L${index}`, 'n')).join('');

test.each([
  ['wrong-root', 1, '<dictionary/>'],
  ['tagger-missing-tagset', 1, '<tagger/>'],
  ['tagger-duplicate-label', 2, tsx(label('SENT', 'n'))],
  ['tagger-too-many-labels', 2, tsx(MANY)],
  ['tagger-too-many-patterns', 2, tsx(WIDE + multi('WIDE', 'WIDE'))],
  ['tagger-patterns-too-large', undefined, tsx(label('A', 'n'.repeat(70_000)))],
  ['tagger-empty-sequence-item', 2, tsx(LABELS + multi('VERB', 'LATER'))],
  [
    'tagger-forbid-not-a-pair',
    3,
    tsx(LABELS, `<forbid><label-sequence>${items('DET')}</label-sequence></forbid>`),
  ],
  [
    'tagger-undefined-label',
    3,
    tsx(LABELS, '<enforce-rules><enforce-after label="NONE"/></enforce-rules>'),
  ],
])('reports %s', (code, line, source) => {
  expect(faults(source).map((fault) => [fault.code, fault.line])).toEqual([[code, line]]);
});

test('reports all errors in one run', () => {
  const source = tsx('<def-label/><def-labl/>', '<preferences><prefer/></preferences>');
  expect(
    faults(source)
      .map(({ code }) => code)
      .sort(),
  ).toEqual(['missing-attribute', 'missing-attribute', 'unexpected-element']);
});

test('finds the tags that no label covers', () => {
  const check = (files = {}) =>
    findings(files, ({ inputs, context }) =>
      checkLabelCoverage(inputs.definition, inputs.analyser, context),
    );
  expect(check()).toEqual([]);
  const found = check({ 'toy.dix': dix(['a/a.n.sg', 'b/b.adv', 'c/c.adv.itg', 'd/d.n']) });
  expect(found.map(({ code, line }) => `${code}:${line}`)).toEqual([
    'tagger-uncovered-tags:2',
    'tagger-uncovered-tags:2',
  ]);
  expect(found.map(({ message }) => message).join('\n')).toMatch(/<adv>.*nor 1 more/);
  expect(found.map(({ message }) => message).join('\n')).toContain('d<n>;');
});
