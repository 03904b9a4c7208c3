import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ByteReader } from '../../compiler/core/binary/byte-reader.js';
import { loadDictionary } from '../../compiler/formalisms/shared/lexicon/load.js';
import { Flags } from '../../compiler/core/flags.js';
import { exportHmm } from '../../compiler/formalisms/tagger/export.js';
import { importHmm } from '../../compiler/formalisms/tagger/import.js';
import { Labelling } from '../../compiler/formalisms/tagger/labelling.js';
import type { HiddenMarkovModel } from '../../compiler/formalisms/tagger/model.js';
import { readTagset } from '../../compiler/formalisms/tagger/read.js';
import { compileTagger } from '../../compiler/formalisms/tagger/stage.js';
import { surveyAmbiguity } from '../../compiler/formalisms/tagger/training/survey.js';
import {
  trainSupervised,
  trainUnsupervised,
} from '../../compiler/formalisms/tagger/training/train.js';
import { pairsmith } from '../support/command.js';
import { loadStages } from '../support/stage.js';
import { CORPUS, findings, items, LABELS, language, tsx } from './language.js';

const FISH = '^fish/fish<n><sg>/fish<v><pres>$';
const PROBE = `^the/the<det>$${FISH}^!/!<sent>$^we/we<prn>$${FISH}^!/!<sent>$`;
const TEXT = 'the dog sleep! we sleep! the fish sleep! we walk the dog! the big dog walk!\n'.repeat(
  5,
);

function supervised(files = {}) {
  const { inputs, context } = language(files);
  return trainSupervised(inputs, context);
}

function unsupervised(seed: number, files = {}) {
  const { inputs, context } = language({ corpus: TEXT, ...files });
  return trainUnsupervised(inputs, { iterations: 4, seed }, context);
}

async function choices(model: HiddenMarkovModel) {
  const { run } = await loadStages('apertium-tagger -g model', { model: exportHmm(model) });
  return run(PROBE).match(/(?<=fish<)\w/g);
}

describe.each([
  ['supervised', supervised],
  ['unsupervised', (files = {}) => unsupervised(1, files)],
])('%s training', (_, train) => {
  test('learns from a few sentences', async () => {
    expect(await choices(train())).toEqual(['n', 'v']);
  });

  test('honours forbid and enforce against the corpus', async () => {
    const rules = `<forbid><label-sequence>${items('DET', 'NOUN')}</label-sequence></forbid>
      <enforce-rules><enforce-after label="PRN"><label-set>${items('NOUN')}</label-set></enforce-after></enforce-rules>`;
    expect(await choices(train({ 'toy.tsx': tsx(LABELS, rules) }))).toEqual(['v', 'n']);
  });

  test('gives probabilities, which survive the file', () => {
    const model = train();
    const { labels } = model.tagset;
    labels.forEach((_, label) => {
      const row = model.transitions.subarray(label * labels.length, (label + 1) * labels.length);
      expect(row.reduce((sum, value) => sum + value)).toBeCloseTo(1);
      expect(
        model.emissions.reduce((sum, byLabel) => sum + (byLabel.get(label) ?? 0), 0),
      ).toBeCloseTo(1);
    });
    expect(importHmm(new ByteReader(exportHmm(model), 'model'))).toEqual(model);
  });
});

test('the seed decides an unsupervised model', () => {
  expect(unsupervised(7)).toEqual(unsupervised(7));
  expect(unsupervised(7).transitions).not.toEqual(unsupervised(8).transitions);
});

test('ambiguity classes come from the analyser, not only the corpus', () => {
  const { classes, tagset } = supervised({
    'toy.tsx': tsx(LABELS.replace('"ADJ"', '"ADJ" closed="true"')),
  });
  expect(classes.map((set) => set.map((label) => tagset.labels[label]).join())).toContain(
    'NOUN,VERB,ADJ',
  );
});

test('a survey of the analyser stops at its limit, and says so', () => {
  const { inputs, context } = language();
  const labelling = new Labelling(readTagset(inputs.definition, context), 'toy.tsx');
  const dictionary = loadDictionary(inputs.analyser, context);
  expect(surveyAmbiguity(dictionary, labelling).isComplete).toBe(true);
  expect(surveyAmbiguity(dictionary, labelling, 5).isComplete).toBe(false);
});

test.each([
  ['^cat/cat<n><sg>$', 'tagger-skipped-token', 'does not know it'],
  ['^dog/dog<v><pres>$', 'tagger-skipped-token', 'gives dog<n><sg>'],
  ['^big dog/big dog<n><sg>$', 'tagger-skipped-token', 'as one word'],
  ['^dog$', 'tagger-skipped-token', 'no reading'],
  ['^dog/dog<n><sg>', 'tagger-unclosed-token', 'no "$"'],
])('%s is reported and skipped', (token, code, cause) => {
  const found = findings({ corpus: CORPUS + token }, ({ inputs, context }) =>
    trainSupervised(inputs, context),
  );
  expect(found).toMatchObject([
    { code, line: 4, severity: 'warning', message: expect.stringContaining(cause) },
  ]);
});

test.each([
  [
    'tagger-more-skipped-tokens',
    CORPUS + Array.from({ length: 30 }, (_, index) => `^x${index}/x<n>$`).join(''),
  ],
  ['tagger-empty-corpus', 'plain text'],
])('reports %s', (code, corpus) => {
  expect(
    findings({ corpus }, ({ inputs, context }) => trainSupervised(inputs, context)).at(-1)?.code,
  ).toBe(code);
});

test('a build trains a hidden Markov model, and no other kind', async () => {
  const { inputs, context } = language({}, true);
  const compile = async (flag: string) =>
    compileTagger(
      {
        program: 'apertium-tagger',
        flags: new Flags(new Map([[flag, '']])),
        inputs: [{ kind: 'train-tagger', ...inputs }],
      },
      context,
    );
  expect((await compile('tagger')).tables?.transitions).toEqual(supervised().transitions);
  await expect(compile('perceptron')).rejects.toMatchObject({
    diagnostics: [{ code: 'tagger-untrainable-kind' }],
  });
});

test('the commands train and score', () => {
  const { folder: cwd } = language({
    gold: `${CORPUS}^the/the<det>$ ^fish/fish<v><pres>$ ^!/!<sent>$ ^cat/cat<n>$`,
  });
  const train = [
    'train',
    'tagger',
    '--tsx',
    'toy.tsx',
    '--analyser',
    'toy.dix',
    '--out',
    'toy.prob',
  ];
  expect(pairsmith(train, '', { cwd }).status).toBe(2);
  expect(existsSync(join(cwd, 'toy.prob'))).toBe(false);
  expect(pairsmith([...train, '--tagged', 'corpus'], '', { cwd }).status).toBe(0);
  const { stdout } = pairsmith(
    ['eval', '--tagger', 'toy.prob', '--analyser', 'toy.dix', '--tagged', 'gold'],
    '',
    { cwd },
  );
  expect(stdout).toMatch(/accuracy +93.75% \(15 of 16\)/);
  expect(stdout).toMatch(/skipped tokens +1/);
  expect(stdout).toContain('1  <v><pres> -> <n><sg>  (fish)');
});
