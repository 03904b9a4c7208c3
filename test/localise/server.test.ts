import { join } from 'node:path';
import { expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { serverFor, translate } from '../serve/mock.js';
import { fault } from '../support/fault.js';
import { folderWith } from '../support/files.js';
import { tinyPair } from '../support/tiny-pair.js';

const out = folderWith({
  'terms.csv': 'source,target\ncasa,abode\n',
  'memory.po': 'msgid "niño rojo"\nmsgstr "a ruddy child"\n',
  'bad.csv': 'source,target\ncasa,\n',
});
const modes = '<modes><mode name="aa-bb" install="yes"><pipeline>';
const stages = [
  ['lt-proc', 'automorf.bin'],
  ['cg-proc -1 -n', 'rlx.bin'],
  ['lt-proc -b', 'autobil.bin'],
  ['apertium-transfer -b', 't1x'],
  ['lt-proc $1', 'autogen.bin'],
].map(([program, ending]) => `<program name="${program}"><file name="aa-bb.${ending}"/></program>`);
await build({
  dir: tinyPair({ 'modes.xml': `${modes}${stages.join('')}</pipeline></mode></modes>` }),
  out,
  formats: ['txt', 'html', 'po'],
  cache: false,
});
const given = (name: string) => [`aa-bb=${join(out, name)}`];
const server = await serverFor(out, {
  threads: 1,
  glossaries: given('terms.csv'),
  memories: given('memory.po'),
});

it("a server uses each pair's glossary and memory", async () => {
  expect(await translate(server, 'casa rojo', 'aa|bb')).toBe('red abode');
  expect(await translate(server, 'niño rojo', 'aa|bb')).toBe('a ruddy child');
});

it('a server drafts an uploaded catalogue', async () => {
  const body = new FormData();
  body.set('langpair', 'aa|bb');
  body.set('file', new Blob(['msgid "%s casa"\nmsgstr ""\n']), 'app.pot');
  const reply = await fetch(`${server.url}/translateDoc`, { method: 'POST', body });
  expect(await reply.text()).toContain('#, fuzzy\nmsgid "%s casa"\nmsgstr "%s abode"');
});

it('a server does not start with a faulty glossary, or one for no pair', async () => {
  await expect(serverFor(out, { glossaries: given('bad.csv') })).rejects.toThrow(
    fault('invalid-terminology', 'Line 2'),
  );
  await expect(serverFor(out, { glossaries: ['xx-yy=terms.csv'] })).rejects.toThrow('MODE=FILE');
});
