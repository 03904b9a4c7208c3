import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { BuildContext } from '../../compiler/core/context.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { expandDictionary } from '../../compiler/formalisms/shared/lexicon/expand.js';
import { loadDictionarySource } from '../../compiler/formalisms/shared/lexicon/load.js';
import { compileFormats } from '../../compiler/formalisms/format/formats.js';
import { assertWellTyped } from '../../compiler/link/typecheck.js';
import { dictionaryResource, everyVariant, fileResource } from '../../compiler/core/resource.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { checkLabelCoverage } from '../../compiler/formalisms/tagger/check.js';
import { folderWith, type Files } from '../support/files.js';
import { dictionary, tinyPair, word } from '../support/tiny-pair.js';
import { faultsOf, planOf } from './plans.js';

type Work = (path: (name: string) => string, context: BuildContext) => unknown;

async function codesOf(files: Files, work: Work) {
  const folder = folderWith(files);
  const context = new Workspace().createContext();
  try {
    await work((name) => join(folder, name), context);
    return context.footprint.diagnostics.map(({ code }) => code);
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    return cause.diagnostics.map(({ code }) => code);
  }
}

describe('reading a source', () => {
  const read: Work = (path, context) => context.readSource(path('a'));

  it.each<[string, Files]>([
    ['unreadable-file', {}],
    ['unknown-encoding', { a: '<?xml version="1.0" encoding="morse"?>' }],
    ['invalid-encoding', { a: Buffer.from('el niño', 'latin1') }],
  ])('reports %s', async (code, files) => expect(await codesOf(files, read)).toEqual([code]));

  it('refuses a huge file without reading it', async () => {
    const readHuge: Work = (path, context) => {
      truncateSync(path('a'), 500e6);
      read(path, context);
    };
    expect(await codesOf({ a: '' }, readHuge)).toEqual(['file-too-large']);
  });
});

describe('other limits', () => {
  it('stops an expansion that multiplies too far', async () => {
    const endings = `<pardefs><pardef n="p">${word('a').repeat(2500)}</pardef></pardefs>`;
    const files = { 'a.dix': dictionary('<e><par n="p"/><par n="p"/></e>', endings) };
    const expand: Work = (path, context) => {
      const source = loadDictionarySource(path('a.dix'), context);
      expandDictionary(source, { variants: everyVariant([]) }).next();
    };
    expect(await codesOf(files, expand)).toEqual(['too-many-forms']);
  });

  it('says when an analyser is too large to survey', async () => {
    const label = '<def-label name="N"><tags-item tags="n"/></def-label>';
    const tagset = `<tagger name="a"><tagset>${label}</tagset></tagger>`;
    const files = { 'a.dix': dictionary(word('casa')), 'a.tsx': tagset };
    const survey: Work = (path, context) => {
      const analyser = dictionaryResource(path('a.dix'), 'lr');
      checkLabelCoverage(fileResource(path('a.tsx')), analyser, context, 2);
    };
    expect(await codesOf(files, survey)).toEqual(['tagger-partial-survey']);
  });

  it('refuses a format spec whose name is unfit', async () => {
    const compile: Work = (path, context) => compileFormats({ specs: [path('a b.xml')] }, context);
    expect(await codesOf({}, compile)).toEqual(['invalid-format-name']);
  });

  it('names an installed file that is not there', async () => {
    const files = { 'aa-bb.rlx.bin': { source: 'aa.rlx.bin', package: 'apertium-no-such' } };
    const dir = tinyPair({ 'pairsmith.json': JSON.stringify({ version: 1, files }) });
    expect(await faultsOf(planOf(dir))).toMatchObject([{ code: 'not-installed' }]);
  });

  it('reports generated code that does not type-check', async () => {
    const files = new Map([
      ['src/tsconfig.json', '{"compilerOptions": {"lib": ["ES5"], "skipLibCheck": true}}'],
      ['src/a.ts', 'const count: number = "one";'],
    ]);
    expect(await codesOf({}, () => assertWellTyped(files))).toEqual(['generated-type-error']);
  });
});
