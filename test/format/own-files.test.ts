import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installArtefact } from '../../compiler/link/install.js';
import { placeFiles } from '../../templates/command/many-files.js';
import { folderWith } from '../support/files.js';

const MARK = '{"pairsmith":{"mode":"a-b"}}';
const artefact = (...paths: string[]) =>
  new Map([['package.json', MARK], ...paths.map((path) => [path, 'ours'] as const)]);
const listing = (folder: string) => fs.readdirSync(folder, { recursive: true }).sort().join(' ');

test('a build refuses a folder that only looks like an artefact', () => {
  const folder = folderWith({ 'index.d.mts': 'mine' });
  expect(() => installArtefact(folder, artefact('index.mjs'))).toThrow('did not write');
  expect(listing(folder)).toBe('index.d.mts');
});

test('a build removes its own stale files, and keeps all others', () => {
  const folder = join(folderWith(), 'a-b');
  installArtefact(folder, artefact('src/old/stage.ts', 'src/pair.ts'));
  fs.writeFileSync(join(folder, 'src/mine.ts'), 'mine');
  fs.mkdirSync(join(folder, 'empty'));
  fs.symlinkSync('nowhere', join(folder, 'link'));
  installArtefact(folder, artefact('src/pair.ts'));
  expect(listing(folder)).toBe('empty link package.json src src/mine.ts src/pair.ts');
  expect(() => installArtefact(folder, artefact('src/mine.ts'))).toThrow('move it away');
  expect(fs.readFileSync(join(folder, 'src/mine.ts'), 'utf8')).toBe('mine');
});

test('a build knows the files of the first release, which listed none', () => {
  const folder = folderWith({
    'package.json': MARK,
    'NOTICE.md': '- [AUTHORS](AUTHORS)\nsee licences/pairsmith/COPYING.\n',
    AUTHORS: '',
    'licences/pairsmith/COPYING': '',
    'src/pair.ts': "import { a } from './stages/01-a.js';\n",
    'src/stages/01-a.ts': '',
    'index.html': 'mine',
  });
  installArtefact(folder, artefact('index.mjs'));
  expect(listing(folder)).toBe('index.html index.mjs package.json');
});

test('--out-dir sees through a link to the folder of its input', () => {
  const folder = folderWith({ 'en/a.txt': '' });
  fs.symlinkSync('en', join(folder, 'es'));
  expect(() => placeFiles([join(folder, 'en/a.txt')], join(folder, 'es'))).toThrow('overwrite');
});
