import { describe, expect, test } from 'vitest';
import { diagnose, loadStages } from '../support/stage.js';
import { compile, linkFormats, toySpanish } from './support.js';

const OPTIONS = `<options><largeblocks size="20"/><escape-chars regexp="[][\\\\^$@/]"/>
  <space-chars regexp="[ \\n]"/><case-sensitive value="no"/></options>`;

const spec = (rules: string) => `<format name="x">${OPTIONS}<rules>${rules}</rules></format>`;

const REPLACEMENT = `<replacement-rule regexp='"%"[a-z]'>
  <replace source="%e" target="é" prefer="yes"/><replace source="%q" target="'" prefer="yes"/>
</replacement-rule>`;

const TODAY = spec(`
  <format-rule type="comment" priority="1"><begin regexp='"(*"'/><end regexp='"*)"'/></format-rule>
  <format-rule type="comment" priority="2"><begin regexp='"{"'/><end regexp='"}"'/></format-rule>
  <format-rule eos="yes" eoh="yes" priority="4"><tag regexp='"!p"'/></format-rule>
  <format-rule priority="3"><tag regexp='"!"[a-z]'/></format-rule>
  <format-rule priority="3"><tag regexp='^#+'/></format-rule>
  <format-rule priority="3"><tag regexp='=+/[0-9]'/></format-rule>${REPLACEMENT}`);

const MANUAL = spec(`
  <format-rule eos="no" priority="4"><begin-end regexp='"!"[a-z]'/></format-rule>
  <format-rule eos="yes" priority="3"><begin-end regexp='"!p"'/></format-rule>
  <format-rule priority="1"><begin regexp='"{"'/><end regexp='"}"'/></format-rule>${REPLACEMENT}`);

const filter = (command: string, text: string) => loadStages(`${command} x.xml`, { 'x.xml': text });

describe("today's dialect", async () => {
  const { run, runInPieces } = await filter('apertium-deformat', TODAY);

  test.each([
    ['a !b c', 'a[ !b ]c.[]'],
    ['a !P c', 'a.[][ !P ]c.[]'],
    ['a{b (* } *) c}d', 'a[{b (* } *) c}]d.[]'],
    ['a{b^', 'a.[][{b\\^]'],
    ['# a #\n##b', '[# ]a #[\n##]b.[]'],
    ['a==1 b==c', 'a[==]1 b==c.[]'],
    ['caf%e %x', 'café.[][ %x]'],
  ])('%j', (text, stream) => {
    expect(run(text)).toBe(stream);
    expect(runInPieces([...text])).toBe(stream);
  });

  test('flags', async () => {
    expect((await filter('apertium-deshtml -n -o', TODAY)).run('a!pb')).toBe('a[]❡[][!p]b[]');
    expect((await filter('apertium-deformat -i', TODAY)).run('a!bc d')).toBe('a.[][!b]c d.[]');
  });

  test('the reformatter respells only ASCII, and reads no file that the stream names', async () => {
    const { run } = await filter('apertium-reformat', TODAY);
    expect(run("é' \\^\\a.[][\\@x][@notes.txt]")).toBe('é%q ^\\a@x@notes.txt');
  });
});

test("the manual's dialect goes by priority, and respells all characters", async () => {
  expect((await filter('apertium-deformat', MANUAL)).run('a!pb{c}')).toBe('a.[][!p]b.[][{c}]');
  expect((await filter('apertium-reformat', MANUAL)).run('café')).toBe('caf%e');
});

test("a pair's own specs become formats", async () => {
  const catalogue = `<format name="x" extends="xml">
    <markup><elements translate="no" names="sku"/></markup></format>`;
  const link = await linkFormats([], { 'mine-format.xml': TODAY, 'catalogue.xml': catalogue });
  const translator = link(toySpanish);
  const block = `{${'the house '.repeat(9)}}`;
  expect(translator.translate(`the ${block} house`, { format: 'mine' })).toBe(`la ${block} casa`);
  expect(translator.translate('<r><sku>red</sku><n>red</n></r>', { format: 'catalogue' })).toBe(
    '<r><sku>red</sku><n>roja</n></r>',
  );
});

test('only the chosen formats are compiled, and only office formats need the zip library', () => {
  const importsZip = (names: string[]) => [...compile(names).values()].join().includes('fflate');
  expect([...compile(['txt']).keys()]).toEqual(['formats/txt.ts', 'formats/index.ts']);
  expect([importsZip(['html']), importsZip(['docx'])]).toEqual([false, true]);
  expect(() => compile(['pdf'])).toThrow('there is no format "pdf"');
  expect(() => compile([], { 'index.xml': TODAY })).toThrow('cannot name a format');
});

test.each([
  ['invalid-format-pattern', spec('<format-rule><tag regexp="(a"/></format-rule>')],
  ['missing-format-element', spec('<format-rule><begin regexp="a"/></format-rule>')],
  ['missing-format-element', `<format>${OPTIONS}</format>`],
  ['invalid-format-value', spec('<format-rule eos="maybe"><tag regexp="a"/></format-rule>')],
  ['invalid-format-value', '<format extends="txt"/>'],
  [
    'invalid-format-value',
    '<format extends="xml"><markup><elements names="a" role="x"/></markup></format>',
  ],
  ['invalid-escape-chars', spec('').replace('@/]"', '@/]+"')],
  ['format-too-complex', spec('<format-rule><tag regexp="[ab]*a[ab]{20}"/></format-rule>')],
  ['markup-spec-as-filter', '<format extends="html"/>'],
  ['unexpected-element', spec('<rule/>')],
  ['missing-attribute', spec('<format-rule><tag/></format-rule>')],
  ['wrong-root', '<dictionary/>'],
])('%s', async (code, text) => {
  const found = await diagnose('apertium-deformat x.xml', { 'x.xml': text });
  expect(found).toMatchObject([{ code, line: expect.any(Number) }]);
});

test("all of a spec's errors come in one run", async () => {
  const rules = '\n<format-rule><tag regexp="(a"/></format-rule>'.repeat(2);
  const found = await diagnose('apertium-deformat x.xml', { 'x.xml': spec(rules) });
  expect(found.map(({ line }) => line)).toEqual([3, 4]);
});
