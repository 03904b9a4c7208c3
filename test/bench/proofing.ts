import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../../runtime/proofing/checker-api.js';
import { artefactCommand } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildFullChecker, hunspellAnswers, HUNSPELL, seededTypos } from '../support/typos.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const TYPOS = 500;

/** First suggestions beside Hunspell's, for the speller as it is bundled and as trained on Wikipedia. */
export const speller: Benchmark = (report, runs) => {
  const checkers = { bundled: buildFullChecker(false), trained: buildFullChecker(true) };
  const typos = seededTypos(checkers.bundled, TYPOS);
  // One word a paragraph, so that neither speller has any context.
  const text = typos.map(({ typed }) => `${typed}\n\n`).join('');
  const folder = folderWith({ typos: text });
  const [input, ...outputs] = ['typos', 'hunspell', ...Object.keys(checkers)].map((name) =>
    join(folder, name),
  );
  const commands = [
    HUNSPELL,
    ...Object.values(checkers).map((each) => artefactCommand(each, '--json')),
  ];
  const [theirCost, ...costs] = sideBySide(
    runs,
    ...commands.map((words, index) => () => measure(words, { input, output: outputs[index] })),
  );
  const [theirOutput, ...ourOutputs] = outputs.map((path) => readFileSync(path, 'utf8'));
  const share = (firsts: ReadonlyMap<string, string | undefined>) =>
    (100 * typos.filter(({ typed, meant }) => firsts.get(typed) === meant).length) / typos.length;
  Object.keys(checkers).forEach((name, index) => {
    const findings: Finding[] = JSON.parse(ourOutputs[index]);
    const firsts = findings.map(
      ({ offset, length, replacements }) =>
        [text.slice(offset, offset + length), replacements[0]] as const,
    );
    const subject = `cat-check-full, ${name} model`;
    const [ours, reference] = [new Map(firsts), hunspellAnswers(theirOutput)].map(share);
    report({ measure: 'first suggestion right', subject, unit: '%', ours, reference, target: 1 });
    report({
      measure: `CPU for ${TYPOS} typos`,
      subject,
      unit: 's',
      ours: costs[index].cpu,
      reference: theirCost.cpu,
      target: 1,
    });
  });
};
