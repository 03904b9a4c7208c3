import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { artefactCommand, attempt, output } from '../support/command.js';
import { newerPath, withNewerReference } from '../support/newer-reference.js';
import { buildMode, readShared, readTable } from '../support/reference.js';
import { lineCount } from './crashing-mode.js';
import { assertSame, type Suite } from './suite.js';

/** Between them these use `lt-merge`, `lsx-proc -p`, `lt-proc -g -b` and CG-3's newer files. */
const SAMPLE = ['eng-spa', 'nno-nob', 'cat-ita'];
const SAMPLE_LINES = 200;

/** The modes that Debian 12 lacks, with the language of their news text. */
const NEW_MODES = { 'arg-cat_pre2017': 'arg', 'srd-ita': 'srd' };

/** These stop on the news text, or need a program or a file that Debian does not ship. */
const FAILS_IN_REFERENCE = /^(hbs-mkd|rus-bel|rus-ukr|ukr-rus|.*-(latin1|bytecode))$/;

/** Debian 13's modes, built with no option. `--all` takes those that are installed there. */
export const newerModes: Suite = ({ all }) => {
  const languages = new Map([
    ...readTable('modes.tsv').map(({ mode, text }) => [mode, text] as const),
    ...Object.entries(NEW_MODES),
  ]);
  const installed = readdirSync(newerPath('usr/share/apertium/modes'))
    .filter((name) => name.endsWith('.mode'))
    .map((name) => basename(name, '.mode'))
    .filter((mode) => !FAILS_IN_REFERENCE.test(mode));
  return (all ? installed : SAMPLE).map((mode) => ({
    name: `${mode} of Debian 13`,
    run() {
      const lines = readShared('corpora/news', `${languages.get(mode)}.txt`).split(/(?<=\n)/);
      const text = lines.slice(0, all ? undefined : SAMPLE_LINES).join('');
      // The `apertium` script cannot open the socket that Node gives it as its input.
      const command = withNewerReference(['sh', '-c', 'cat | apertium "$0"', mode]);
      const reference = attempt(command, text).stdout;
      if (lineCount(reference) < lineCount(text)) throw new Error('the reference stops early');
      const file = newerPath('usr/share/apertium/modes', `${mode}.mode`);
      const folder = buildMode(mode, [file, '--formats', 'txt']);
      try {
        assertSame(output(artefactCommand(folder), text), reference);
        return 'identical';
      } finally {
        rmSync(dirname(folder), { recursive: true });
      }
    },
  }));
};
