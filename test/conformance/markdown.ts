import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Translator } from '../../runtime/api.js';
import { rendered, shownText, treeOf } from '../format/judges.js';
import { readShared } from '../support/reference.js';
import { assertSame, type Check } from './suite.js';

const EXAMPLE = /^`{32} example\n([^]*?)^\.\n[^]*?^`{32}$/gm;
const EXAMPLES = 655;

export async function loadTranslator(artefact: string): Promise<Translator> {
  return (await import(pathToFileURL(join(artefact, 'index.mjs')).href)).createTranslator();
}

const specification = () => readShared('suites', 'markdown', 'commonmark-spec.txt');

function checkExamples(translator: Translator) {
  const examples = [...specification().matchAll(EXAMPLE)].map(([, text]) =>
    text.replaceAll('→', '\t'),
  );
  if (examples.length !== EXAMPLES) throw new Error(`found ${examples.length} examples`);
  let changed = 0;
  for (const [index, source] of examples.entries()) {
    for (const markUnknown of [true, false]) {
      const translated = translator.translate(source, { format: 'markdown', markUnknown });
      assertSame(treeOf(rendered(translated)), treeOf(rendered(source)), `example ${index + 1}`);
      if (markUnknown && translated !== source) changed++;
    }
  }
  if (changed < EXAMPLES / 2) throw new Error(`only ${changed} examples were translated`);
  return `${EXAMPLES} examples, of which ${changed} change their text`;
}

/** The specification is itself a long document. Its links may change places with their words. */
function checkSpecification(translator: Translator) {
  const source = specification();
  const translated = translator.translate(source, { format: 'markdown' });
  const withoutAnchors = translated.replace(/(?<=^#+ )<a id="[^"]*"><\/a>/gm, '');
  const [before, after] = [rendered(source), rendered(withoutAnchors)];
  assertSame(treeOf(after, 'sorted'), treeOf(before, 'sorted'), 'the tree');
  const articles = (html: string) => shownText(html).match(/ the /g)?.length ?? 0;
  if (articles(after) > articles(before) / 20) throw new Error('much of it is not translated');
  return `${articles(after)} of ${articles(before)} English articles are left`;
}

export function markdownChecks(artefact: () => string): Check[] {
  return [
    {
      name: 'CommonMark examples',
      run: async () => checkExamples(await loadTranslator(artefact())),
    },
    {
      name: 'CommonMark specification',
      run: async () => checkSpecification(await loadTranslator(artefact())),
    },
  ];
}
