import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { nodeHost } from '../../compiler/core/host/node-host.js';
import { installedFile } from '../../compiler/project/installed.js';
import type { Finding } from '../../runtime/proofing/checker-api.js';
import { artefactCommand, output, PAIRSMITH } from './command.js';
import { folderWith } from './files.js';
import { seededRandom } from './random.js';
import { buildMode, readShared, shared } from './reference.js';

export const HUNSPELL = ['hunspell', '-d', 'ca_ES', '-i', 'utf-8', '-a'];
export const PROOF_PAIR = join(PACKAGE_ROOT, 'pairs/cat-proof');

const LETTERS = [...'abcdefghijlmnopqrstuvxyzàçèéíòóú'];
const SEED = 10;

export function buildFullChecker(trained: boolean) {
  const dir = folderWith();
  cpSync(PROOF_PAIR, dir, { recursive: true });
  if (trained) {
    const analyser = installedFile('apertium-spa-cat', 'cat-spa.automorf.bin', nodeHost)!;
    const data = [
      '--corpus',
      shared('corpora/long/cat.txt'),
      '--typos',
      join(dir, 'training/cat.typos.tsv'),
    ];
    output([
      ...PAIRSMITH,
      'train',
      'speller',
      '--analyser',
      analyser,
      ...data,
      '--out',
      join(dir, 'cat.speller.json'),
    ]);
  }
  return buildMode('cat-check-full', [dir, '--mode', 'cat-check-full']);
}

/** The first suggestion for each word that Hunspell refuses. */
export function hunspellAnswers(answer: string) {
  const lines = [...answer.matchAll(/^[&#] (\S+) [^:\n]*(?:: ([^,\n]+))?/gm)];
  return new Map<string, string | undefined>(lines.map(([, word, first]) => [word, first]));
}

function mistype(word: string, random: (limit: number) => number) {
  const place = random(word.length - 1);
  const [head, letter, next, tail] = [
    word.slice(0, place),
    word[place],
    word[place + 1],
    word.slice(place + 2),
  ];
  const other = LETTERS[random(LETTERS.length)];
  const edits = [next, other + letter + next, other + next, next + letter];
  return head + edits[random(edits.length)] + tail;
}

/**
 * Words of the second half of the news, as often as they occur there, with one random edit, or two
 * in one case of five. Both spellers know each word, and neither knows its typo.
 */
export function seededTypos(checker: string, count: number) {
  const random = seededRandom(SEED);
  const lines = readShared('corpora/news/cat.txt').trimEnd().split('\n');
  const words = lines
    .slice(lines.length / 2)
    .join(' ')
    .match(/(?<=\s)\p{Ll}{4,}(?=[\s.,])/gu)!;
  const drawn = Array.from({ length: 2 * count }, () => {
    const meant = words[random(words.length)];
    const typed = mistype(meant, random);
    return { meant, typed: random(5) === 0 ? mistype(typed, random) : typed };
  });
  const text = drawn.map(({ meant, typed }) => `${meant}\n\n${typed}\n\n`).join('');
  const findings: Finding[] = JSON.parse(output(artefactCommand(checker, '--json'), text));
  const ours = new Set(findings.map(({ offset, length }) => text.slice(offset, offset + length)));
  const theirs = new Set(output([...HUNSPELL.slice(0, -1), '-l'], text).split('\n'));
  return drawn
    .filter(({ meant, typed }) =>
      [ours, theirs].every((unknown) => unknown.has(typed) && !unknown.has(meant)),
    )
    .slice(0, count);
}
