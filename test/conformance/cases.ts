import assert from 'node:assert/strict';
import { pairsmith } from '../support/command.js';
import { AS_REFERENCE, readShared, readTable, shared } from '../support/reference.js';
import { assertSame, type Check, type Suite } from './suite.js';

/** Blank lines and trailing spaces are not compared. */
function tidy(text: string) {
  const lines = text.split('\n').map((line) => line.trimEnd());
  return lines.filter((line) => line !== '').join('\n');
}

function casesOf(table: string, flags: readonly string[]): Check[] {
  return readTable(table).map(({ folder, command, input, expected }) => ({
    name: `${folder}: ${command}`,
    run() {
      const text = input === '-' ? '' : readShared('suites', folder, input);
      const cwd = shared('suites', folder);
      const { status, stdout, stderr } = pairsmith(['run', ...flags, ...command.split(' ')], text, {
        cwd,
      });
      assert.equal(status, expected === 'reject' ? 1 : 0, stderr || `it exited with ${status}`);
      if (expected === 'reject') assert.match(stderr, /:\d+:\d+: error: /);
      else assertSame(tidy(stdout), tidy(readShared('suites', folder, expected)));
    },
  }));
}

/** The references' own public test cases, through `pairsmith run`. The newer ones need no flag. */
export const cases: Suite = () => [
  ...casesOf('suites/cases.tsv', AS_REFERENCE),
  ...casesOf('suites/cases-3.9.tsv', []),
];
