import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { assertWellTyped } from '../../compiler/link/typecheck.js';
import { HeaderWord } from '../../runtime/table-file.js';
import type * as Api from '../../runtime/api.js';
import { folderWith } from '../support/files.js';
import { tinyPair } from '../support/tiny-pair.js';
import { tinyArtefact } from './built.js';

const libraryIn = (folder: string): Promise<typeof Api> =>
  import(pathToFileURL(join(folder, 'index.mjs')).href);

const folder = await tinyArtefact();
const { createTranslator } = await libraryIn(folder);
const translator = await createTranslator();
const tables = () => new Uint8Array(readFileSync(join(folder, 'tables.bin')));

describe('text.mjs', () => {
  it('translates plain text, and documents once it has been given their formats', async () => {
    const inFolder = (file: string) => import(pathToFileURL(join(folder, file)).href);
    const library: typeof Api = await inFolder('text.mjs');
    const plain = await library.createTranslator();
    const html = () => plain.translate('<p>casa</p>', { format: 'html' });
    expect(plain.translate('niño rojo')).toBe('red child');
    expect(plain.formats).toEqual(translator.formats);
    expect(html).toThrow('until addFormats has been given the module formats.mjs');
    expect(() => library.addFormats({} as Api.DocumentFormats)).toThrow(TypeError);
    library.addFormats(await inFolder('formats.mjs'));
    expect(html()).toBe('<p>house</p>');
  });
});

describe('index.mjs', () => {
  it('translates, with and without marks', () => {
    expect(translator.translate('niño rojo gato')).toBe('red child *gato');
    expect(translator.translate('gato\0casa', { markUnknown: false })).toBe('gato\0house');
  });

  it('gives the same translation however the text is cut', () => {
    const words = fc.constantFrom(
      'niño',
      'nin\u0303o',
      'rojo',
      ' ',
      '\n',
      '\\',
      '[',
      ']',
      '😀',
      '\0',
      '.',
    );
    fc.assert(
      fc.property(fc.array(words), fc.integer({ min: 1, max: 5 }), (parts, size) => {
        const text = parts.join('');
        const session = translator.createSession();
        const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
        expect(pieces.map((piece) => session.write(piece)).join('') + session.end()).toBe(
          translator.translate(text),
        );
      }),
    );
  });

  it('translates a web stream', async () => {
    const source = new Blob(['niño ', 'rojo']).stream().pipeThrough(new TextDecoderStream());
    const bytes = source
      .pipeThrough(translator.createStream())
      .pipeThrough(new TextEncoderStream());
    expect(await new Response(bytes).text()).toBe('red child');
  });

  it('composes accents in text but not in markup', () => {
    const name = 'nin\u0303o';
    const page = `<p><a href="${name}">${name}</a></p>`;
    expect(translator.translate(page, { format: 'html' })).toBe(
      `<p><a href="${name}">child</a></p>`,
    );
  });

  it('refuses tables with any byte changed or cut off', async () => {
    const { length } = tables();
    await fc.assert(
      fc.asyncProperty(
        fc.nat(length - 1),
        fc.integer({ min: 1, max: 255 }),
        async (index, flip) => {
          const changed = tables();
          changed[index] ^= flip;
          for (const bytes of [changed, tables().slice(0, index)]) {
            await expect(createTranslator({ tables: bytes })).rejects.toThrow(
              /tables .*Build it again/,
            );
          }
        },
      ),
    );
  });

  it('names another version of the tables', async () => {
    const bytes = tables();
    new Int32Array(bytes.buffer)[HeaderWord.Version] = 9;
    await expect(createTranslator({ tables: bytes })).rejects.toThrow(/format version 9/);
  });
});

describe('the package', () => {
  it("carries the pair's authors, and has no dependencies", () => {
    expect(readFileSync(join(folder, 'NOTICE.md'), 'utf8')).toContain('[AUTHORS](AUTHORS)');
    expect(readFileSync(join(folder, 'AUTHORS'), 'utf8')).toBe('The tests of Pairsmith\n');
    expect(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))).not.toHaveProperty(
      'dependencies',
    );
  });

  it('embeds its tables on request, and its sources type-check', async () => {
    const [single] = await build({
      dir: tinyPair(),
      out: folderWith(),
      singleFile: true,
      typecheck: true,
    });
    expect(readdirSync(single.folder)).not.toContain('tables.bin');
    const embedded = await (await libraryIn(single.folder)).createTranslator();
    expect(embedded.translate('casa')).toBe('house');
  });

  it('reports generated code that does not type-check', () => {
    const files = {
      'src/tsconfig.json': '{"compilerOptions":{"lib":["ES5"]}}',
      'src/a.ts': 'const a: string = 1;',
    };
    expect(() => assertWellTyped(new Map(Object.entries(files)))).toThrow(
      /src\/a\.ts:1: .*not assignable/,
    );
  });
});
