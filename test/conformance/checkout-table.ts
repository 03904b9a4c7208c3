// npm run checkouts -- FOLDER [--from URL] [--compare WORK] [NAME...]
//
// Builds the checkouts that lie side by side in FOLDER, and prints the table of docs/compatibility.md.
// With --from, it first clones those that are missing. With --compare, it also builds each one with
// the reference's own `make`, in the folder WORK, and compares the two on the news text.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { artefactCommand, attempt, output, pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { languagesOf, referenceBuild, referenceTranslation } from '../support/reference-make.js';
import { readShared, readTable } from '../support/reference.js';
import { firstDifference } from './suite.js';

const { values, positionals } = parseArgs({
  options: { from: { type: 'string' }, compare: { type: 'string' } },
  allowPositionals: true,
});
const [folder, ...given] = positionals;
const LONG = { timeout: 3_600_000 };

/** The news text of a mode's source language, by the code that starts its name. */
const TEXTS = new Map(readTable('modes.tsv').map(({ mode, text }) => [mode.split('-')[0], text]));

function installable(checkout: string) {
  const modes = readFileSync(join(checkout, 'modes.xml'), 'utf8').replace(/<!--.*?-->/gs, '');
  return modes.match(/<mode\s[^>]*install="yes"/g)?.length ?? 0;
}

/** The dictionaries and models that are not those of the commit, as where a large one is not at hand. */
function replacedFiles(checkout: string) {
  const homes = [
    checkout,
    ...languagesOf(checkout).map(({ name }) => join(dirname(checkout), name)),
  ];
  return homes.flatMap((cwd) => {
    if (!existsSync(join(cwd, '.git'))) return [];
    const listed = output(['git', 'ls-tree', 'HEAD'], '', { cwd });
    const files = [...listed.matchAll(/^100\d+ blob (\w+)\t(.*(?:dix|\.lexc|\.prob))$/gm)];
    const isWhole = ([, id, name]: string[]) =>
      attempt(['git', 'hash-object', '--no-filters', name], '', { cwd }).stdout.trim() === id;
    return files.filter((file) => !isWhole(file)).map(([, , name]) => name);
  });
}

function build(checkout: string, out: string) {
  const run = (...flags: string[]) =>
    pairsmith(['build', checkout, '--out', out, '--formats', 'txt', ...flags], '', LONG);
  const plain = run();
  const needsScripts = plain.stderr.includes('--run-scripts');
  const { stderr } = needsScripts ? run('--run-scripts') : plain;
  const errors = stderr.split('\n').filter((line) => line.includes(': error: '));
  for (const line of errors.slice(0, 5)) console.error(line);
  const codes = new Set(errors.map((line) => /\[([\w-]+)\]$/.exec(line)?.[1] ?? 'script-failed'));
  const modes = existsSync(out)
    ? readdirSync(out).filter((name) => existsSync(join(out, name, 'cli.mjs')))
    : [];
  return { modes, needsScripts, codes: [...codes] };
}

function compared(checkout: string, out: string, modes: readonly string[], work: string) {
  const built = referenceBuild(checkout, resolve(work));
  const verdicts = modes.flatMap((mode) => {
    const language = TEXTS.get(mode.split('-')[0]);
    if (language === undefined) return [];
    const text = readShared('corpora', 'news', `${language}.txt`);
    const ours = output(artefactCommand(join(out, mode)), text);
    try {
      const difference = firstDifference(ours, referenceTranslation(built, mode, text));
      if (difference !== undefined) console.error(`${mode} differs at ${difference}`);
      return difference === undefined ? 'same' : 'different';
    } catch (cause) {
      console.error(`${mode}: ${(cause as Error).message.slice(-300)}`);
      return 'the reference fails';
    }
  });
  const count = (verdict: string) => verdicts.filter((each) => each === verdict).length;
  return [...new Set(verdicts)].map((verdict) => `${verdict}: ${count(verdict)}`).join(', ');
}

function rowOf(name: string) {
  if (values.from !== undefined)
    pairsmith(['get', name, '--from', values.from, '--into', folder], '', LONG);
  const checkout = resolve(folder, name);
  if (!existsSync(checkout)) return [name, '', 'not at hand', '', ''];
  const commit = attempt(['git', 'rev-parse', '--short=7', 'HEAD'], '', {
    cwd: checkout,
  }).stdout.trim();
  const out = folderWith();
  const { modes, needsScripts, codes } = build(checkout, out);
  const replaced = replacedFiles(checkout).length;
  const remarks = [
    needsScripts && '`--run-scripts`',
    replaced > 0 && `${replaced} large file${replaced === 1 ? '' : 's'} replaced`,
    ...codes.map((code) => `\`${code}\``),
  ];
  let verdict = '';
  try {
    if (values.compare !== undefined && modes.length > 0)
      verdict = compared(checkout, out, modes, values.compare);
  } catch (cause) {
    console.error((cause as Error).message.slice(-1000));
    verdict = 'not compared, as a build or a run fails';
  }
  const count = `${modes.length} of ${installable(checkout)}`;
  return [basename(checkout), commit, count, verdict, remarks.filter(Boolean).join(', ')];
}

const names = given.length > 0 ? given : readTable('checkouts.tsv').map(({ pair }) => pair);
console.log("| checkout | commit | modes built | against the reference's `make` | remarks |");
console.log('| --- | --- | --- | --- | --- |');
for (const name of names) console.log(`| ${rowOf(name).join(' | ')} |`);
