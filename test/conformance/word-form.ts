// Words are taken out of es-pt, and added again through the workbench's form.
import assert from 'node:assert/strict';
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { decodeSource } from '../../compiler/core/source/decode.js';
import { paradigmUses } from '../../compiler/formalisms/shared/lexicon/model.js';
import { readDictionary } from '../../compiler/formalisms/shared/lexicon/read.js';
import { instantiate } from '../../compiler/link/instantiate.js';
import {
  dictionariesOf,
  mappingsIn,
  compilationsIn,
} from '../../compiler/tools/shared/mode-dictionaries.js';
import { Headwords, type Headword } from '../../compiler/tools/shared/words/headwords.js';
import { nameOf } from '../../compiler/tools/shared/words/inflections.js';
import { narrowedTo } from '../../compiler/tools/shared/words/narrow.js';
import {
  translateForms,
  translatingStages,
} from '../../compiler/tools/test/vocabulary/translate-forms.js';
import { openWorkbench } from '../../compiler/tools/workbench/server.js';
import { insertEntries } from '../../compiler/tools/workbench/writing/insert.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import type { Suite } from './suite.js';

const COUNT = 200;
const SEED = 21;
const OPEN_CLASSES = ['n', 'np', 'adj', 'adv', 'vblex'];
const VARIANTS = ['pt', 'pt_PT'];
const MODES = { source: 'es-pt', target: 'pt-es' };
/** New words whose plain entries fail, and a sentence for each direction. */
const AWKWARD = [
  [{ lemma: 'estrella de mar' }, { lemma: 'estrela do mar' }],
  [{ lemma: 'tijeras', category: 'n', choice: 'vacaciones__n' }, { lemma: 'tesoura' }],
  [{ lemma: 'cometa', choice: 'abadía__n' }, { lemma: 'pandorga' }],
];
const SENTENCES = {
  source: ['Veo las estrellas de mar y la cometa roja.', /estrelas do mar e a pandorga vermelha/],
  target: ['A tesoura vermelha e as estrelas do mar.', /^Las tijeras rojas y las estrellas de mar/],
} as const;
const FILES = { source: 'es', bilingual: 'es-pt', target: 'pt' };

function read(dir: string, part: string) {
  const path = join(dir, `apertium-es-pt.${FILES[part]}.dix`);
  const bytes = readFileSync(path);
  const model = readDictionary(decodeSource(path, bytes), () => undefined);
  return { path, bytes, model, headwords: new Headwords(model) };
}

/** Two words of an open class, with one entry each, that translate as each other and nothing else. */
function takeWordsOut(dir: string) {
  const books = {
    source: read(dir, 'source'),
    bilingual: read(dir, 'bilingual'),
    target: read(dir, 'target'),
  };
  const [lefts, rights] = (['left', 'right'] as const).map((side) =>
    books.bilingual.headwords.on(side),
  );
  const all = lefts.words.flatMap((left) => {
    const right = rights.of(left.entry);
    const links = lefts.find(left, left.tags[0]);
    if (!right || links[0] !== left || !OPEN_CLASSES.includes(left.tags[0])) return [];
    const backLinks = rights.find(right, right.tags[0]);
    const isAlone =
      links.length === backLinks.length &&
      links.every(({ entry }, index) => entry === backLinks[index].entry);
    const source = books.source.headwords.on('right').find(left, left.tags[0]);
    const target = books.target.headwords.on('right').find(right, right.tags[0]);
    return isAlone && source.length === 1 && target.length === 1
      ? { source, bilingual: links, target }
      : [];
  });
  const [words] = fc.sample(fc.shuffledSubarray(all, { minLength: COUNT, maxLength: COUNT }), {
    seed: SEED,
    numRuns: 1,
  });
  for (const [part, { path, model }] of Object.entries(books)) {
    const entries = words.flatMap((word) => word[part]).map(({ entry }) => entry);
    const text = entries
      .sort((one, other) => other.offset - one.offset)
      .reduce(
        (rest, { offset, length }) => rest.slice(0, offset) + rest.slice(offset + length),
        model.source.text,
      );
    writeFileSync(path, text.replace(/encoding="[^"]*"/, 'encoding="UTF-8"'));
  }
  return words;
}

function lemmaDraft({ head, tail, tags, entry }: Headword) {
  const choice = nameOf({ paradigm: paradigmUses(entry).at(-1)?.name, tags });
  return { lemma: head + tail, headWords: head.split(' ').length, category: tags[0], choice };
}

/** The lemmas that have a form with a mark, when the pair is built whole from its files. */
async function failingLemmas(dir: string, part: string) {
  const compiler = new ModeCompiler(new Workspace());
  const plan = (await compiler.chooseOne({ dir, modes: [MODES[part]], variants: VARIANTS })).plan();
  const { stages, formats } = await compiler.compile(plan, ['txt']);
  const [sentence, expected] = SENTENCES[part];
  const translated = (await instantiate(plan.name, stages, formats)).translate(sentence);
  assert.match(translated, expected);
  const translator = await instantiate(plan.name, translatingStages(stages));
  const { model } = read(dir, part);
  const added = model.sections
    .flatMap(({ entries }) => entries)
    .filter(({ attributes }) => attributes.a === 'form');
  const [resource] = compilationsIn(dictionariesOf(plan).analyser);
  const [tried, failing] = [new Set<string>(), new Set<string>()];
  translateForms(
    mappingsIn(narrowedTo(added, model), resource),
    translator,
    ({ entry }, output) => {
      tried.add(entry.attributes.lm);
      if (/[@#*/]/.test(output)) failing.add(entry.attributes.lm);
    },
  );
  return { tried, failing };
}

async function addAgain() {
  const dir = folderWith();
  cpSync(shared('pairs/apertium-es-pt'), dir, { recursive: true });
  for (const name of ['.', ...readdirSync(dir)]) chmodSync(join(dir, name), 0o755);
  const words = takeWordsOut(dir);
  const build = {
    dir,
    modes: Object.values(MODES),
    variants: VARIANTS,
    out: folderWith(),
    formats: ['txt'],
  };
  const workbench = await openWorkbench({ build, host: '127.0.0.1', log: console.error });
  const proposals = [];
  let rightAtFirst = 0;
  try {
    const drafts = words.map((word) => [word.source[0], word.target[0]].map(lemmaDraft));
    for (const [source, target] of [...drafts, ...AWKWARD]) {
      const response = await workbench.app.request('/api/propose', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({
          mode: 'es-pt',
          draft: { source, target, direction: 'both', comment: '', author: 'form' },
        }),
      });
      assert.ok(response.ok, await response.clone().text());
      const proposal = await response.json();
      proposals.push(proposal);
      if (proposals.length > COUNT) continue;
      rightAtFirst += Number(proposal.source.choices[0]?.id === source.choice);
      rightAtFirst += Number(proposal.target.choices[0]?.id === target.choice);
    }
  } finally {
    await workbench.close();
  }
  for (const part of Object.keys(FILES)) {
    const { path, bytes, model } = read(dir, part);
    writeFileSync(
      path,
      insertEntries(bytes, model, proposals.map(({ xml }) => xml[part]).join('\n')).after,
    );
  }
  const warned = proposals.filter(
    ({ trial, xml }) => trial.warnings.length > 0 || xml.bilingual === '',
  );
  for (const part of Object.keys(MODES)) {
    const { tried, failing } = await failingLemmas(dir, part);
    const unwarned = proposals
      .filter((each) => !warned.includes(each))
      .map((each) => each[part].draft.lemma);
    assert.deepEqual(
      unwarned.filter((lemma) => failing.has(lemma) || !tried.has(lemma)),
      [],
    );
  }
  const reasons = warned.map(
    ({ source, trial }) => `${source.draft.lemma}: ${trial.warnings.join(' ')}`,
  );
  assert.ok(warned.length <= COUNT * 0.05, reasons.join('\n'));
  return `${warned.length} warned of; the first paradigm offered is the original one for ${rightAtFirst} of ${2 * COUNT} lemmas`;
}

export const wordForm: Suite = () => [
  {
    name: `${COUNT} words of es-pt translate in every form, or the form has warned`,
    run: addAgain,
  },
];
