import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadMode } from '../../compiler/build/load-mode.js';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { markWords, unitsOf } from '../../compiler/tools/shared/trace/marked-stream.js';
import { ModeSources } from '../../compiler/tools/shared/trace/mode-sources.js';
import { wordsOfEvents } from '../../compiler/tools/shared/trace/subjects.js';
import { traceText } from '../../compiler/tools/shared/trace/trace.js';
import { dictionary, TINY_PAIR, translation, word } from '../support/tiny-pair.js';
import { FILES, openBench } from './bench.js';

it('marks the typed words around escapes and blanks', () => {
  expect(markWords('[a]a\\/b c[\n]d.[][\n]\\[', ['a\\/b', 'c d', '.'])).toEqual({
    marked: '[a][[word:0]]a\\/b[[/]] [[word:1]]c[\n]d[[/]].[][\n]\\[',
    typed: [0, 1],
  });
});

it("gives a chunk its units' words", () => {
  const [chunk] = unitsOf('^np<SN>{[[word:1]]^a<n>$ [[word:0; word:2]]^b\\$<adj>$}$');
  expect(chunk).toMatchObject({ text: 'np<SN>', words: [1, 0, 2] });
  expect(chunk.children[1].text).toBe('b\\$<adj>');
});

it('gives an event without marks to the occurrence of a word that lost the reading', () => {
  const marked = (...units: string[]) =>
    unitsOf(units.map((unit, word) => `[[word:${word}]]^${unit}$`).join(' '));
  const cohort = 'la/el<det>/lo<prn>';
  const events = [
    { rule: '', file: '', line: 1, subject: `^${cohort}$`, detail: 'removed lo<prn>' },
  ];
  const run = { input: marked(cohort, cohort), output: marked(cohort, 'la/el<det>'), events };
  expect(wordsOfEvents(run)).toEqual([[1]]);
});

describe('in nld-spa', async () => {
  const dir = join(PACKAGE_ROOT, 'pairs/nld-spa');
  const compiler = new ModeCompiler(new Workspace());
  const mode = await loadMode({ dir }, compiler);
  const sources = new ModeSources(mode, compiler.workspace.files);
  const treeRows = async (text: string) => {
    const { words, wayOf } = await traceText(text, mode.translator, sources);
    return words.map((_, index) => {
      const way = wayOf(index);
      const place = way.findIndex(({ role }) => role === 'tree-transfer');
      return { ...way[place], unitCount: way[place - 1].output.length };
    });
  };

  it('a word keeps its identity where a rule changes its case, and a dropped one names the rule', async () => {
    const [subject, verb] = await treeRows('Ik lees het boek.');
    expect(verb.output).toEqual([expect.stringMatching(/^Leer<vblex>/)]);
    expect(subject.output).toEqual([]);
    expect(subject.rules.filter(({ drops }) => drops)).toHaveLength(1);
  });

  it('each word of each test sentence has the rules of the phrases above it, and no others', async () => {
    // By line, the phrase that the rule there makes; macros have none.
    let phrase: string | undefined;
    const phrases = readFileSync(join(dir, 'apertium-nld-spa.nld-spa.rtx'), 'utf8')
      .split('\n')
      .map((line) => (phrase = /^\w/.test(line) ? /^(\w+) +->/.exec(line)?.[1] : phrase));
    const sentences = readdirSync(join(dir, 'test'))
      .filter((name) => name.endsWith('-input.txt'))
      .flatMap((name) => readFileSync(join(dir, 'test', name), 'utf8').match(/^[^#\n]+/gm));
    expect(sentences.length).toBeGreaterThan(200);
    for (const sentence of sentences) {
      const rows = await treeRows(sentence);
      const trees: string[] = [];
      const onRule = (_: number, { detail = '' }) =>
        trees.push(/^source tree\n(.*)target tree/s.exec(detail)?.[1] ?? '');
      mode.translator.translate(sentence, { observer: { onRule } });
      const above: string[] = [];
      const leaves = trees
        .join('')
        .split('\n')
        .filter(Boolean)
        .flatMap((line) => {
          above.length = line.search(/\S/) / 2 - 1;
          const name = /^ *<([^>]+)>/.exec(line)?.[1];
          if (name === undefined) return [above.filter((each) => each !== 'UNKNOWN:INTERNAL')];
          above.push(name);
          return [];
        });
      for (const { rules, unitCount } of rows) {
        const ours = rules.flatMap(({ line }) => phrases[line - 1] ?? []);
        // A word that no rule takes is in no tree.
        const own = ours.length === 0 && rules.length === 0 ? [] : leaves.splice(0, unitCount);
        expect(new Set(ours), sentence).toEqual(new Set(own.flat()));
      }
      expect(leaves.length, sentence).toBeLessThanOrEqual(1);
    }
  }, 60_000);
});

describe("a word's way", async () => {
  const gendered = (lemma: string, gender: string) =>
    word(lemma).replace('</r>', `<s n="${gender}"/></r>`);
  const withGenders = (entries: string[], rest = '') =>
    dictionary(entries.join('\n'), rest).replace('</sdefs>', '<sdef n="m"/><sdef n="f"/></sdefs>');
  const paradigm =
    '\n<pardefs><pardef n="mesa__n">\n<e><p><l/><r><s n="n"/></r></p></e></pardef></pardefs>';
  const bench = await openBench({
    [FILES.source]: withGenders(
      [
        '<e><i>casa</i><par n="mesa__n"/></e>',
        gendered('gata', 'f'),
        word('rojo', 'adj'),
        word('sol'),
      ],
      paradigm,
    ),
    [FILES.bilingual]: withGenders([
      translation('casa', 'house'),
      translation('gata', 'cat'),
      translation('rojo', 'red', 'adj'),
      translation('sol', 'sunny', 'adj'),
    ]),
    [FILES.target]: withGenders([word('house'), gendered('cat', 'm'), word('red', 'adj')]),
    'test/tests.json': '{"basic": {"mode": "aa-bb", "input": "input.txt"}}',
    'test/input.txt': 'gata cassa sol cassa\n',
  });
  const rows = async (text: string, word = 0) =>
    (await bench.call('translate', { text, word })).way;
  const lineAt = ({ file, line }) => bench.read(file).split('\n')[line - 1];

  it('names the entry and the paradigm of each dictionary', async () => {
    const entries = (await rows('casa')).flatMap((row) => row.entries);
    expect(entries.map(lineAt)).toEqual([
      '<e><i>casa</i><par n="mesa__n"/></e>',
      translation('casa', 'house'),
      word('house'),
    ]);
    expect(entries[0].paradigms).toEqual([{ name: 'mesa__n', file: FILES.source, line: 6 }]);
  });

  it.each([
    ['cassa', `${FILES.source} has no form “cassa”`, 'casa<n>'],
    ['sol', `${FILES.bilingual} has “sol” only as <adj>, not as <n>`, 'sol<adj>'],
    ['gata', `${FILES.target} has “cat” only as masculine, not as feminine`, 'cat<n><m>'],
  ])('says what is lacking for %s', async (text, message, label) => {
    expect((await rows(text)).flatMap((row) => row.gaps)).toMatchObject([
      { message, nearest: [{ label }] },
    ]);
  });

  it('gives a rule to the one occurrence that it matched', async () => {
    const rules = async (word: number) =>
      (await rows('casa casa rojo', word)).flatMap((row) => row.rules.map(({ rule }) => rule));
    expect([await rules(0), await rules(1)]).toEqual([[], ['adjective first']]);
  });

  it('lists what the test sentences lack', async () => {
    const { words, unknown, untranslated, ungenerated, rules } = await bench.call('coverage', {});
    expect([words, unknown.items]).toMatchObject([4, [{ text: 'cassa', count: 2 }]]);
    expect(untranslated.items.flatMap(({ entries }) => entries.map(lineAt))).toEqual([word('sol')]);
    expect(ungenerated.items.flatMap(({ entries }) => entries.map(lineAt))).toEqual([
      translation('gata', 'cat'),
    ]);
    expect(rules.at(-1)).toMatchObject({ rule: 'adjective first', line: 9, count: 0 });
  });

  it('opens the whole rule as it was built, while the build is broken', async () => {
    const file = 'apertium-aa-bb.aa-bb.t1x';
    writeFileSync(join(bench.dir, file), `\n\n\n<broken${TINY_PAIR[file]}`);
    let state = await bench.call('state');
    while (!state.broken) state = await bench.call(`state?after=${state.revision}`);
    const { firstLine, lines } = await bench.call('excerpt', { file, line: 9 });
    expect([lines[9 - firstLine], lines.at(-1)]).toEqual([
      '    <rule comment="adjective first">',
      '    </rule>',
    ]);
    expect(
      (await bench.call('excerpt', { file, line: 9, firstLine: 1, lastLine: 2 })).lines,
    ).toHaveLength(2);
    await bench.close();
  });
});
