import assert from 'node:assert/strict';
import type { ApertiumVersion } from '../../compiler/core/versions.js';
import { pairsmith } from '../support/command.js';
import { linkQuickly } from '../support/quick-link.js';
import { AS_REFERENCE, readShared, readTable, shared } from '../support/reference.js';
import { compileCommand, diagnose } from '../support/stage.js';
import { assertSame, type Check, type Suite } from './suite.js';

/** Blank lines and trailing spaces are not compared. */
function tidy(text: string) {
  const lines = text.split('\n').map((line) => line.trimEnd());
  return lines.filter((line) => line !== '').join('\n');
}

/** Starting the command takes half a second, so without `--all` only one case in so many does. */
const COMMAND_INTERVAL = 20;

type Row = Record<string, string>;

function inputOf({ folder, input }: Row) {
  return input === '-' ? '' : readShared('suites', folder, input);
}

function assertExpected({ folder, expected }: Row, given: string) {
  assertSame(tidy(given), tidy(readShared('suites', folder, expected)));
}

function runCommand(row: Row, flags: readonly string[]) {
  const words = ['run', ...flags, ...row.command.split(' ')];
  const cwd = shared('suites', row.folder);
  const { status, stdout, stderr } = pairsmith(words, inputOf(row), { cwd });
  assert.equal(status, row.expected === 'reject' ? 1 : 0, stderr || `it exited with ${status}`);
  if (row.expected === 'reject') assert.match(stderr, /:\d+:\d+: error: /);
  else assertExpected(row, stdout);
}

async function runHere(row: Row, version: ApertiumVersion) {
  // Each suite has a process of its own.
  process.chdir(shared('suites', row.folder));
  const command = `--apertium ${version} ${row.command}`;
  if (row.expected === 'reject') {
    const diagnostics = await diagnose(command, {});
    assert.ok(diagnostics.some(({ severity, line }) => severity === 'error' && line));
    return;
  }
  const translator = await linkQuickly([await compileCommand(command)]);
  assertExpected(row, translator.translate(inputOf(row), { format: 'none' }));
}

function casesOf(table: string, version: ApertiumVersion, all: boolean): Check[] {
  // The newer cases need no flag.
  const flags = version === '3.8' ? AS_REFERENCE : [];
  return readTable(table).map((row, index) => ({
    name: `${row.folder}: ${row.command}`,
    run: () =>
      all || index % COMMAND_INTERVAL === 0 ? runCommand(row, flags) : runHere(row, version),
  }));
}

/** The references' own public test cases. */
export const cases: Suite = ({ all }) => [
  ...casesOf('suites/cases.tsv', '3.8', all),
  ...casesOf('suites/cases-3.9.tsv', '3.9', all),
];
