import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, output, PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import { ourVocabularyTest, referenceVocabularyTest, sampledPair } from '../support/vocabulary.js';
import { assertSame, type Suite } from './suite.js';

const SAMPLE = 23;

function failingForms(report: string, analysis: RegExp) {
  const forms = new Set([...report.matchAll(analysis)].map(([, form]) => form));
  return [...forms].sort();
}

function compareVocabulary(every: number) {
  const pair = sampledPair(every);
  const reference = failingForms(output(referenceVocabularyTest(pair)), /^(.*)\t/gm);
  const ours = failingForms(attempt(ourVocabularyTest(pair)).stdout, /^ {2}(.*?) -> /gm);
  if (reference.length === 0) throw new Error('the reference finds no failure to compare');
  assertSame(ours.join('\n'), reference.join('\n'), 'the list of failing forms');
  return `${ours.length} failing forms`;
}

function validateSkeleton() {
  const pair = folderWith();
  output([...PAIRSMITH, 'init', pair]);
  const validators = { dix: 'dictionary', t1x: 'transfer', xml: 'modes' };
  for (const [ending, kind] of Object.entries(validators)) {
    for (const name of readdirSync(pair).filter((each) => each.endsWith(ending))) {
      output([`apertium-validate-${kind}`, join(pair, name)]);
    }
  }
  const build = `set -e; name=apertium-eng-spa
    lt-comp lr $name.eng.dix eng-spa.automorf.bin; lt-comp rl $name.spa.dix eng-spa.autogen.bin
    lt-comp lr $name.eng-spa.dix eng-spa.autobil.bin; cg-comp $name.eng.rlx eng-spa.rlx.bin
    apertium-preprocess-transfer $name.eng-spa.t1x eng-spa.t1x.bin; apertium-gen-modes modes.xml`;
  output(['bash', '-c', build], '', { cwd: pair });
  const text = 'The white cats walk. Long walks!\n';
  const ours = output([...PAIRSMITH, 'translate', '--apertium', '3.8', '--formats', 'txt'], text, {
    cwd: pair,
  });
  assertSame(ours, output(['apertium', '-d', pair, 'eng-spa'], text));
}

export const authoring: Suite = ({ all }) => [
  { name: 'test --vocabulary on es-pt', run: () => compareVocabulary(all ? 1 : SAMPLE) },
  { name: 'the pair that init writes', run: validateSkeleton },
  ...['es-pt', ...(all ? ['oc-ca', 'afr-nld'] : [])].map((pair) => ({
    name: `check finds no error in ${pair}`,
    run: () => void output([...PAIRSMITH, 'check', shared(`pairs/apertium-${pair}`)]),
  })),
];
