import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { artefactCommand, output } from '../support/command.js';
import { buildMode, readShared, readTable } from '../support/reference.js';
import { survivableText } from '../support/survivable.js';
import { assertSameAsMode } from './compare-mode.js';
import { assertAgreesWhereItSurvives, lineCount } from './crashing-mode.js';
import type { Suite } from './suite.js';

/** Between them these use every program and flag of the installed modes. */
const SAMPLE = [
  'eng-spa',
  'spa-cat',
  'eng-cat',
  'nob-nno',
  'nno-nob',
  'slv-hbs_SR',
  'swe-nob',
  'Cyrl-Latn',
  'spa-ast-old',
  'spa-ita',
  'frp-fra',
  'hbs-mkd-pretransfer',
];

const SAMPLE_LINES = 250;

const LONG_TEXTS = { 'eng-spa': 'eng', 'spa-cat': 'spa', 'cat-spa': 'cat', 'eng-cat': 'eng' };

export const installed: Suite = ({ all }) =>
  readTable('modes.tsv')
    .filter(({ mode }) => all || SAMPLE.includes(mode))
    .map(({ mode, text: language, reference }) => ({
      name: mode,
      async run() {
        const folder = buildMode(mode, ['--installed', mode, '--formats', 'txt']);
        const lines = readShared('corpora/news', `${language}.txt`).split(/(?<=\n)/);
        const text = lines.slice(0, all ? undefined : SAMPLE_LINES).join('');
        try {
          if (reference !== 'runs') return await assertAgreesWhereItSurvives(folder, mode, text);
          await assertSameAsMode(folder, mode, text);
          return 'identical';
        } finally {
          rmSync(dirname(folder), { recursive: true });
        }
      },
    }));

export const longTexts: Suite = ({ all }) =>
  Object.entries(LONG_TEXTS)
    .slice(0, all ? undefined : 1)
    .map(([mode, language]) => ({
      name: `${mode} on the long text`,
      async run() {
        const folder = buildMode(mode);
        const whole = readShared('corpora/long', `${language}.txt`);
        const text = all ? survivableText(mode, whole) : whole;
        await assertSameAsMode(folder, mode, text);
        if (text === whole) return 'identical';
        assert.equal(lineCount(output(artefactCommand(folder), whole)), lineCount(whole));
        return `identical but for ${lineCount(whole) - lineCount(text)} line(s) that crash it`;
      },
    }));
