import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { writeJUnit } from '../../compiler/tools/test/junit.js';
import { wordDiff } from '../../compiler/tools/test/regression/describe.js';
import {
  hashOf,
  readEntries,
  readSentences,
  writeEntries,
} from '../../compiler/tools/test/regression/entries.js';
import { corpusPasses } from '../../compiler/tools/test/regression/result.js';
import { updateCorpus } from '../../compiler/tools/test/regression/run-corpus.js';
import { runRegression } from '../../compiler/tools/test/regression/run.js';
import { withSortedReadings } from '../../compiler/tools/shared/stream-text.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { pairsmith } from '../support/command.js';
import { contentsOf, writeFiles } from '../support/files.js';
import { TINY_PAIR, tinyPair } from '../support/tiny-pair.js';

const BASIC = { mode: 'aa-bb', input: 'in.txt' };
const BILINGUAL = 'apertium-aa-bb.aa-bb.dix';
const ABODE = { [BILINGUAL]: TINY_PAIR[BILINGUAL].replace('house', 'abode') };
const HASH = hashOf('casa rojo');

const pair = (tests: unknown = { basic: BASIC }, changes = {}) =>
  tinyPair({
    'test/tests.json': JSON.stringify(tests),
    'test/in.txt': 'casa rojo\nniño\n',
    ...changes,
  });
const run = async (dir: string) => (await runRegression({ dir })).results[0];
const statuses = async (dir: string) => (await run(dir)).sentences.map(({ status }) => status);

describe('the files of a corpus', () => {
  it('hashes an input with the first 12 characters of its SHA-256, in URL-safe base 64', () => {
    expect(hashOf('abc')).toBe('ungWv48Bz-pB');
  });

  it('reads comments, escapes and repeats as apertium-regtest does', () => {
    const text = '# heading\r\n one # why\r\n\r\ntwo\\nlines\r\nC\\# too\r\none\r\n';
    expect(readSentences(new SourceFile('in', text))).toMatchObject([
      { line: 2, input: 'one' },
      { line: 4, input: 'two\nlines' },
      { line: 5, input: 'C too' },
    ]);
  });

  it('reads back what it writes', () => {
    const unit = fc.constantFrom(...'a^$/[]#\\\n ');
    const texts = fc.array(fc.string({ unit }).map((text) => text.trim()));
    fc.assert(
      fc.property(texts, (all) => {
        const entries = new Map(all.map((text) => [hashOf(text), text]));
        expect(readEntries(new SourceFile('x', writeEntries(entries)))).toEqual(entries);
      }),
    );
  });

  it('sorts readings, but not what only looks like them', () => {
    expect(withSortedReadings('[^x/b/a$] ^z/b\\/a/a$')).toBe('[^x/b/a$] ^z/a/b\\/a$');
  });
});

describe('a regression run', () => {
  it('goes from new to same, and on to changed or gold', async () => {
    const dir = pair();
    expect(await statuses(dir)).toEqual(['new', 'new']);
    expect(updateCorpus(await run(dir))).toHaveLength(5);
    expect(contentsOf(dir)['test/basic-generator-expected.txt']).toContain(
      `[${HASH}#0] red house\n[/${HASH}]\n`,
    );
    expect(updateCorpus(await run(dir))).toEqual([]);
    writeFiles(dir, ABODE);
    expect(await statuses(dir)).toEqual(['changed', 'same']);
    const gold = `[${HASH}]\nred hut [/option]\nred abode [/option]\n[/${HASH}]\n`;
    writeFiles(dir, { 'test/basic-generator-gold.txt': gold });
    expect(await statuses(dir)).toEqual(['gold', 'same']);
    expect(corpusPasses(await run(dir))).toBe(true);
    writeFiles(dir, { 'test/in.txt': 'casa rojo' });
    expect(corpusPasses(await run(dir))).toBe(false);
  });

  it('follows "structure", "start-step" and "relevant"', async () => {
    const basic = { ...BASIC, 'start-step': 'chunker', relevant: ['chunker'] };
    const dir = pair({ settings: { structure: 'nested' }, basic }, { 'test/in.txt': '^casa<n>$' });
    const result = await run(dir);
    expect(result.sentences[0].steps).toMatchObject([
      { step: 'chunker', relevant: true, output: '^house<n>$' },
      { step: 'generator', relevant: false, output: 'house' },
    ]);
    expect(updateCorpus(result)[0]).toBe(join(dir, 'test/expected/basic-chunker.txt'));
  });

  it.each([
    ['no-tests', {}, { 'test/tests.json': undefined }],
    ['invalid-tests', {}, { 'test/tests.json': '{"basic": }' }],
    ['invalid-tests', { basic: { mode: 'aa-bb' } }, {}],
    ['invalid-tests', { basic: { ...BASIC, mode: 'other' } }, {}],
    ['invalid-tests', { basic: { ...BASIC, relevant: ['tagger'] } }, {}],
    ['invalid-tests', { '../basic': BASIC }, {}],
    ['shell-corpus', { basic: { command: 'cat', input: null } }, {}],
    ['empty-corpus', undefined, { 'test/in.txt': '# soon\n' }],
    ['damaged-expectations', undefined, { 'test/basic-morph-expected.txt': `[${HASH}#0] cut` }],
  ])('reports %s for %j', async (code, tests, changes) => {
    const { diagnostics } = await runRegression({ dir: pair(tests, changes) }).then(
      ({ faults }) => faults[0],
      (cause: CompileError) => cause,
    );
    expect(diagnostics.map((each) => each.code)).toEqual([code]);
  });
});

describe('the reports', () => {
  it('marks the words and units that differ', () => {
    expect(wordDiff('la casa, ^a b<n>$', 'la #casa, ^a b<v>$')).toBe(
      'la [-casa-]{+#casa+}, [-^a b<n>$-]{+^a b<v>$+}',
    );
  });

  it('keeps text as text in JUnit', () => {
    const xml = writeJUnit([{ name: 'a', cases: [{ name: '<"&\x01>' }] }]);
    const parsed = new XMLParser({ ignoreAttributes: false }).parse(xml);
    expect(parsed.testsuites.testsuite.testcase['@_name']).toBe('<"&\ufffd>');
  });

  it('shows the first stage that changed, and fails until --update', async () => {
    const cwd = pair();
    updateCorpus(await run(cwd));
    writeFiles(cwd, ABODE);
    const { status, stdout } = pairsmith(['test', '--junit', 'report.xml'], '', { cwd });
    expect(status).toBe(1);
    expect(stdout).toContain('test/in.txt:1: changed, first at chunker');
    expect(stdout).toContain('generator  red [-house-]{+abode+}');
    expect(readFileSync(join(cwd, 'report.xml'), 'utf8')).toContain('tests="2" failures="1"');
    expect(pairsmith(['test', '--update'], '', { cwd }).status).toBe(0);
    expect(await statuses(cwd)).toEqual(['same', 'same']);
  });
});
