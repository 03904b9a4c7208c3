import { cpSync, chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAIRSMITH } from './command.js';
import { folderWith } from './files.js';
import { shared } from './reference.js';

const SOURCE_DICTIONARY = 'apertium-es-pt.es.dix';

/** A copy of es-pt whose Spanish dictionary keeps one word in `every`. */
export function sampledPair(every: number) {
  const pair = folderWith();
  cpSync(shared('pairs/apertium-es-pt'), pair, { recursive: true });
  const path = join(pair, SOURCE_DICTIONARY);
  const [start, ...sections] = readFileSync(path, 'latin1').split(/(?=<section )/);
  let count = 0;
  const sample = (text: string) => (text.startsWith('<e') && count++ % every > 0 ? '' : text);
  chmodSync(pair, 0o755);
  chmodSync(path, 0o644);
  writeFileSync(
    path,
    start + sections.join('').replace(/<!--.*?-->|<e lm=.*?<\/e>/gs, sample),
    'latin1',
  );
  return pair;
}

export function ourVocabularyTest(pair: string) {
  const mode = ['--mode', 'es-pt', '--variant', 'pt', '--variant', 'pt_PT', '--no-cache'];
  return [...PAIRSMITH, 'test', '--vocabulary', '--all', pair, ...mode];
}

const INTEGRITY_TEST = String.raw`set -e -o pipefail; data=/usr/share/apertium/apertium-es-pt/es-pt
lt-expand "$1" | grep -v -e __REGEXP__ -e ':<:' | sed -E 's/^(\\.|[^:\\])*:(>:)?//' | uniq > "$2"
sed 's/.*/^&$ ^.<sent>$/' "$2" | apertium-pretransfer |
  apertium-transfer $data.t1x $data.t1x.bin $data.autobil.bin | lt-proc -g $data.autogen.bin |
  paste "$2" - | grep -P '\t.*(@|(?<!\\)[#/])'`;

/** The manual's dictionary integrity test. It prints each failing analysis, a tab, and its output. */
export function referenceVocabularyTest(pair: string) {
  const analyses = join(folderWith(), 'analyses');
  return ['bash', '-c', INTEGRITY_TEST, 'bash', join(pair, SOURCE_DICTIONARY), analyses];
}
