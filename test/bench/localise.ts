import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPoFile, spellField } from '../../runtime/catalogue/po-file.js';
import { writeTmx } from '../../runtime/memory/write-tmx.js';
import { installedCatalogue } from '../support/catalogues.js';
import { folderWith } from '../support/files.js';
import { readShared } from '../support/reference.js';
import { fileWith, SUBJECTS } from './subjects.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const MESSAGES = 5000;
const TERMS = 10_000;
const SEGMENTS = 100_000;
const DOMAINS = 'coreutils libc gtk30 glib20 dpkg gettext-tools'.split(' ');

function catalogueIds() {
  const ids = DOMAINS.flatMap((domain) =>
    readPoFile(readFileSync(installedCatalogue(domain).template, 'utf8')).entries.map(
      ({ id }) => id,
    ),
  );
  const distinct = [...new Set(ids)];
  if (distinct.length < MESSAGES) throw new Error(`only ${distinct.length} messages are installed`);
  return distinct.slice(0, MESSAGES);
}

/** Words of the text itself, less the commonest, and one term in five a pair of them. */
function glossaryFor(text: string) {
  const counts = new Map<string, number>();
  for (const [word] of text.matchAll(/\b[a-z]{4,}\b/g))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  const words = [...counts.keys()]
    .sort((one, other) => counts.get(other)! - counts.get(one)!)
    .slice(200);
  const targets = [...new Set(readShared('corpora/long/spa.txt').match(/(?<= )[a-z]{5,}(?= )/g))];
  const rows = words
    .slice(0, TERMS)
    .map(
      (word, index) =>
        `${word}${index % 5 === 0 ? ` ${words[index + 1]}` : ''};${targets[index]}\n`,
    );
  return fileWith(`source;target\n${rows.join('')}`);
}

/** No segment is in the text, so the memory saves the translator no work. */
function memoryFor() {
  const [sources, targets] = ['eng', 'spa'].map((code) =>
    readShared(`corpora/news/${code}.txt`).trimEnd().split('\n'),
  );
  const segment = (lines: string[], index: number) => `${index} ${lines[index % lines.length]}`;
  const segments = Array.from(
    { length: SEGMENTS },
    (_, index) => [segment(sources, index), segment(targets, index)] as const,
  );
  return fileWith(writeTmx(new Map(segments), 'en', 'es'));
}

export const localising: Benchmark = (report, runs) => {
  const { mode, command, long } = SUBJECTS.find(({ mode }) => mode === 'eng-spa')!;
  const ids = catalogueIds();
  const entries = ids.map((id) => `${spellField('msgid', id, '\n')}\nmsgstr ""\n\n`);
  const template = join(folderWith({ 'app.pot': entries.join('') }), 'app.pot');
  const strings = fileWith(ids.map((id) => `${id}\0`).join(''));
  const [ours, reference] = sideBySide(
    runs,
    () => measure(command(template)),
    () => measure(['apertium', '-z', '-u', mode], { input: strings }),
  );
  report({
    measure: 'CPU time, a catalogue of 5,000 messages',
    subject: mode,
    unit: 's',
    ours: ours.cpu,
    reference: reference.cpu,
    target: 5,
  });

  const memory = ['--memory', memoryFor()];
  const glossaries = [readFileSync(long, 'utf8'), readShared('corpora/long/cat.txt')].map(
    glossaryFor,
  );
  const withTerms = glossaries.map(
    (path) => () => measure(command('--glossary', path, ...memory), { input: long }),
  );
  const [dense, sparse, plain] = sideBySide(runs, ...withTerms, () =>
    measure(command(), { input: long }),
  );
  for (const [terms, { cpu }] of Object.entries({
    "the text's own words": dense,
    'words that it mostly lacks': sparse,
  })) {
    report({
      measure: `CPU time, long text, with 100,000 segments and 10,000 terms (${terms}) beside none`,
      subject: mode,
      unit: 's',
      ours: cpu,
      reference: plain.cpu,
      target: 1 / 1.25,
    });
  }
};
