import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadMode } from '../../compiler/build/load-mode.js';
import { pairsmith } from '../support/command.js';
import { dictionary, tinyPair, TINY_PAIR, word } from '../support/tiny-pair.js';

const RULES = 'apertium-aa-bb.aa-bb.t1x';
const dir = tinyPair({
  'apertium-aa-bb.bb.dix': dictionary([word('child'), word('red', 'adj')].join('\n')),
  'text.txt': 'sol luna [luna]\ncasa, niño rojo\n',
});

it('lists the words that a text lacks, and writes LCOV', () => {
  const words = ['test', '--coverage', 'text.txt', '--lcov', 'rules.lcov', '--no-cache'];
  const { status, stdout } = pairsmith(words, '', { cwd: dir });
  expect(status).toBe(0);
  expect(stdout).toMatch(/6 words, 50.0% known\n.*\n +2 {2}luna\n +1 {2}sol\n/);
  expect(stdout).toMatch(
    /1 {2}house<n>\n +entry house<n> .*aa-bb.dix:8\n +# .*lacks the lemma “house”/,
  );
  expect(stdout).toContain('aa.rlx: 1 of 1 rule(s) never fired');
  expect(readFileSync(join(dir, 'rules.lcov'), 'utf8')).toContain(
    `SF:${RULES}\nDA:9,1\nLF:1\nLH:1\nend_of_record\n`,
  );
});

it('explains each word of a sentence', () => {
  const { stdout } = pairsmith(['explain', dir, '--mode', 'aa-bb', '--no-cache', 'niño rojo']);
  expect(stdout).toMatch(
    /^red child\n\nniño\n.*entry child<n> .*rule adjective first .*\n\nrojo\n/s,
  );
});

it('names --variant where macros clash only because none was chosen', async () => {
  const macros = ['old', 'new']
    .map((variant) => `<def-macro n="m" npar="0" v="${variant}"/>`)
    .join('');
  const rules = TINY_PAIR[RULES].replace(
    '<section-rules>',
    `<section-def-macros>${macros}</section-def-macros>$&`,
  );
  await expect(loadMode({ dir: tinyPair({ [RULES]: rules }) })).rejects.toThrow(
    'choose one with --variant old or --variant new',
  );
});
