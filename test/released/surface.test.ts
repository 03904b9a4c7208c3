// surface.json lists what the first release offered. Things may be added, and none may go.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import yargs, { type Argv } from 'yargs';
import { COMMANDS } from '../../compiler/cli/commands.js';
import { BUILT_IN } from '../../compiler/formalisms/registry.js';
import * as library from '../../compiler/index.js';
import { serverFor } from '../serve/mock.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { tinyPair } from '../support/tiny-pair.js';

const surface = JSON.parse(readFileSync(join(import.meta.dirname, 'surface.json'), 'utf8'));

const out = folderWith();
const [artefact] = await library.build({ dir: tinyPair(), out, cache: false });
const server = await serverFor(out, { threads: 1 });

function helpOf(command: string) {
  const parser = COMMANDS.reduce((sofar, add) => add(sofar), yargs().wrap(null) as Argv);
  return new Promise<string>((done) => {
    parser.parse([...command.split(' '), '--help'], {}, (_cause, _args, text) => done(text));
  });
}

function expectFlags(help: string, flags: string) {
  expect(help.split(/[\s,]+/)).toEqual(expect.arrayContaining(flags.split(' ')));
}

describe('the first release', () => {
  it('keeps its exports', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(surface.exports));
    expect(artefact).toMatchObject({ mode: 'aa-bb', folder: join(out, 'aa-bb'), rebuilt: true });
    expect(artefact).toMatchObject({ warnings: [], milliseconds: expect.any(Number) });
    expect(artefact.stages[0]).toMatchObject({ role: 'analyser', command: 'lt-proc' });
  });

  it.each<[string, string]>(Object.entries(surface.commands))(
    'keeps the flags of "%s"',
    async (command, flags) => {
      const help = await helpOf(command);
      expect(help).toContain(command);
      expectFlags(help, flags);
    },
  );

  it.each<[string, string]>(Object.entries(surface.programs))(
    'keeps the flags of %s',
    (program, flags) => {
      const table = BUILT_IN.programs.get(program)!.flags;
      for (const [, short, name, takesValue] of flags.matchAll(/(?:(\w)\/)?([\w-]+)(=?)/g)) {
        expect(table[name], name).toMatchObject(short ? { short } : {});
        if (takesValue) expect(table[name].value, name).toBeDefined();
      }
    },
  );

  it("keeps the flags of an artefact's command", () => {
    expectFlags(output(artefactCommand(artefact.folder, '--help')), surface.artefactFlags);
  });

  it("keeps the members of an artefact's library", async () => {
    const module = await import(pathToFileURL(join(artefact.folder, 'index.mjs')).href);
    const translator = await module.createTranslator({ tables: await module.readTables() });
    expect(translator.formats).toEqual(expect.arrayContaining(surface.formats.split(' ')));
    expect(translator.documentFormats).toContain('docx');
    expect([translator.mode, translator.stages[0].role]).toEqual(['aa-bb', 'analyser']);
    expect(translator.translate('<p>casa</p>', { format: 'html' })).toBe('<p>house</p>');
    expect(translator.translate('x casa', { markUnknown: false })).toBe('x house');
    const bytes = translator.translateDocument(Buffer.from('<p>casa</p>'), { format: 'html' });
    expect(String(Buffer.from(bytes))).toBe('<p>house</p>');
    const session = translator.createSession();
    expect(session.write('niño ro') + session.write('jo') + session.end()).toBe('red child');
    expect(translator.createStream()).toBeInstanceOf(TransformStream);
  });

  it.each([
    ['/translate?langpair=aa|bb&q=casa', 200],
    ['/list?q=pairs', 200],
    ['/listPairs', 200],
    ['/v2/languages', 200],
    ...['/translateDoc', '/analyse', '/analyze', '/generate', '/v2/check'].map((path) => [
      path,
      400,
    ]),
  ])('keeps the route %s', async (path, status) => {
    expect((await fetch(new URL(path, server.url))).status).toBe(status);
  });
});
