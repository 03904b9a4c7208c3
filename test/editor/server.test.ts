import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import {
  createConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { checkPair } from '../../compiler/tools/check/check.js';
import { Inspector } from '../../compiler/tools/lsp/inspector.js';
import { serveLanguage } from '../../compiler/tools/lsp/server.js';
import { folderWith } from '../support/files.js';
import { dictionary, tinyPair, TINY_PAIR, word } from '../support/tiny-pair.js';
import { connect } from './client.js';

const [SOURCE, BILINGUAL, TARGET, GRAMMAR, RULES] = [
  'aa.dix',
  'aa-bb.dix',
  'bb.dix',
  'aa.rlx',
  'aa-bb.t1x',
].map((ending) => `apertium-aa-bb.${ending}`);
const PARADIGM =
  '<pardefs><pardef n="casa__n"><e><p><l/><r><s n="n"/></r></p></e></pardef></pardefs>';
const PAIR = {
  [SOURCE]: dictionary(
    [word('niño'), '<e lm="casa"><i>casa</i><par n="casa__n"/></e>', word('rojo', 'adj')].join(
      '\n',
    ),
    PARADIGM,
  ),
  [GRAMMAR]: 'INCLUDE sets.cg3 ;\nSECTION\nSELECT Noun IF (1 Nominal) ;\n',
  'sets.cg3': 'DELIMITERS = "<.>" ;\nLIST Noun = n ;\nSET Nominal = Noun OR (adj) ;\n',
  'test/tests.json': '{"basic": {"mode": "aa-bb", "input": "input.txt"}}',
  'test/input.txt': 'niño rojo\ncasa\n',
};

async function start(dir = tinyPair(PAIR)) {
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(
    new StreamMessageReader(toServer),
    new StreamMessageWriter(toClient),
  );
  const diagnoser = await serveLanguage(connection, new Inspector());
  const client = await connect(dir, toClient, toServer);
  const roundTrip = () => client.connection.sendRequest('workspace/symbol', { query: '' });
  const settle = () =>
    roundTrip()
      .then(() => diagnoser.settle())
      .then(roundTrip);
  const places = async (method: string, name: string, place: string) =>
    (await client.ask(method, name, place)).map(client.show);
  const hover = async (name: string, place: string) =>
    (await client.ask('hover', name, place)).contents.value;
  return { ...client, dir, settle, places, hover };
}

describe('diagnostics', () => {
  it('follow unsaved text, and are what check gives once it is saved', async () => {
    const client = await start();
    await client.replace(SOURCE, '<par n="casa__n"', '<par n="caza__n"');
    await client.replace(RULES, 'item n="noun"', 'item n="nuon"');
    await client.published(SOURCE, ['undefined-paradigm']);
    await client.published(RULES, (codes) => codes.includes('undefined-category'));
    await client.settle();
    for (const name of [SOURCE, RULES]) writeFileSync(join(client.dir, name), client.textOf(name));
    const checked = (await checkPair({ dir: client.dir })).diagnostics.map(
      ({ file, line = 1, column = 1, message }) => [basename(file), line, column, message],
    );
    const shown = [...client.diagnostics].flatMap(([name, list]) =>
      list.map(({ range: { start }, message }) => [
        name,
        start.line + 1,
        start.character + 1,
        message,
      ]),
    );
    expect(shown.sort()).toEqual(checked.sort());
    await client.replace(SOURCE, 'caza__n', 'casa__n');
    await client.published(SOURCE, []);
  });

  it('reach the other files that an edit harms', async () => {
    const client = await start();
    await client.replace(TARGET, word('red', 'adj'), word('read', 'adj'));
    await client.settle();
    await client.published(BILINGUAL, ['cannot-be-generated']);
    await client.replace(TARGET, word('read', 'adj'), word('red', 'adj'));
    await client.settle();
    expect(client.diagnostics.get(BILINGUAL)).toEqual([]);
  });

  it('go when the fault is mended in an included file', async () => {
    const client = await start();
    await client.replace(GRAMMAR, 'Nominal', 'Phrase');
    await client.published(GRAMMAR, ['cg-undefined']);
    await client.replace('sets.cg3', 'Nominal', 'Phrase');
    await client.settle();
    expect(client.diagnostics.get(GRAMMAR)).toEqual([]);
  });

  it('come for a file outside any pair, in whatever encoding', async () => {
    const rules = TINY_PAIR[RULES].replace('<action>', '<action><ñ/>');
    const latin = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${rules}`, 'latin1');
    const client = await start(folderWith({ 'x.t1x': latin }));
    client.open('x.t1x');
    await client.settle();
    expect(client.diagnostics.get('x.t1x')[0].message).toContain('<ñ>');
  });
});

describe('names', () => {
  it('lead to their definitions, through includes and across formats', async () => {
    const { places } = await start();
    expect(await places('definition', SOURCE, '<par n="ca|sa')).toEqual([`${SOURCE} casa__n`]);
    expect(await places('definition', GRAMMAR, 'Nomi|nal')).toEqual(['sets.cg3 Nominal']);
    expect(await places('definition', RULES, 'tags="a|dj')).toContain(`${SOURCE} adj`);
    expect(await places('references', 'sets.cg3', 'LIST N|oun')).toEqual([
      'sets.cg3 Noun',
      'sets.cg3 Noun',
      `${GRAMMAR} Noun`,
    ]);
  });

  it('are renamed wherever they mean the same', async () => {
    const client = await start();
    await client.apply(await client.ask('rename', SOURCE, '<s n="a|dj', { newName: 'quality' }));
    for (const name of [SOURCE, BILINGUAL, TARGET, RULES, 'sets.cg3']) {
      expect(client.textOf(name)).toContain('quality');
      expect(client.textOf(name)).not.toMatch(/\badj\b/);
    }
    const rename = (newName: string) => client.ask('rename', RULES, 'n="no|un', { newName });
    await expect(rename('adjective')).rejects.toThrow('already');
    await expect(rename('a"b')).rejects.toThrow('cannot be');
    await expect(client.ask('rename', RULES, 'wh|ole', { newName: 'x' })).rejects.toThrow(
      'built in',
    );
  });

  it('are completed in half-typed text', async () => {
    const client = await start();
    const offered = async (name: string, place: string) =>
      (await client.ask('completion', name, place)).map(({ label }) => label);
    await client.replace(SOURCE, '</section>', '<e><i>mesa</i><par n="\n</section>');
    expect(await offered(SOURCE, '<par n="|\n')).toEqual(['casa__n']);
    expect(await offered(RULES, '<pattern-item n="|')).toEqual(['noun', 'adjective']);
    expect(await offered(GRAMMAR, '(1 No|')).toEqual(['Noun', 'Nominal']);
  });

  it('make an outline, and lemmas are found in every dictionary', async () => {
    const client = await start();
    const outline = await client.ask('documentSymbol', RULES);
    expect(outline.map(({ name }) => name).join()).toBe(
      'noun,adjective,kind,unused,adjective first',
    );
    const found = await client.connection.sendRequest('workspace/symbol', { query: 'chil' });
    expect(found.map(({ location }) => basename(location.uri)).sort()).toEqual([BILINGUAL, TARGET]);
  });
});

it('leads from a bilingual entry to both monolingual ones, and back', async () => {
  const { places } = await start();
  expect(await places('definition', BILINGUAL, 'ni|ño')).toEqual([
    `${SOURCE} ${word('niño')}`,
    `${TARGET} ${word('child')}`,
  ]);
  expect(await places('definition', TARGET, 'chi|ld')).toEqual([
    expect.stringContaining('<l>niño<s'),
  ]);
});

it("shows an entry's forms and translations, a set's members and a rule's sentences", async () => {
  const { hover } = await start();
  expect(await hover(SOURCE, '<i>ca|sa')).toMatch(/↔ house<n>.*casa {2}casa<n>/s);
  expect(await hover(GRAMMAR, 'Nomi|nal')).toMatch(/Noun OR \(adj\).*LIST Noun = n/s);
  expect(await hover(RULES, '<ru|le ')).toBe(
    '1 test sentence(s) use this rule:\n\n```\nniño rojo\n```',
  );
});

it.each([
  [SOURCE, '<par n="casa__n"', '<par n="csa__n"', 'Change the paradigm "csa__n" to "casa__n"'],
  [GRAMMAR, 'Nominal', 'Nomnal', 'Change the set "Nomnal" to "Nominal"'],
  [TARGET, word('abode'), word('abode', 'old'), 'Declare the tag "old"'],
  [BILINGUAL, 'child<s', 'kid<s', `Add kid<n> to ${TARGET}, as invariable <n>`],
])('mends %s, where %s has become %s', async (name, old, text, title) => {
  const client = await start();
  const count = () => client.settle().then(() => client.diagnostics.get(name).length);
  client.open(name);
  const before = await count();
  await client.replace(name, old, text);
  expect(await count()).toBeGreaterThan(before);
  const [fix] = await client.ask('codeAction', name, text);
  expect(fix.title).toBe(title);
  await client.apply(fix.edit);
  expect(await count()).toBe(before);
});
