import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { tinyPair } from '../support/tiny-pair.js';

const [{ folder }] = await build({
  dir: tinyPair(),
  out: folderWith(),
  formats: ['txt'],
  cache: false,
});

function translate(XDG_CACHE_HOME: string, more = {}) {
  return output(artefactCommand(folder), 'casa zyxwv', { env: { XDG_CACHE_HOME, ...more } });
}

it("the command's code cache holds no text, and never outlives a change or damage", () => {
  const home = folderWith();
  expect(translate(home)).toBe('house *zyxwv');
  const [name] = readdirSync(join(home, 'pairsmith'));
  const path = join(home, 'pairsmith', name);
  const bytes = readFileSync(path);
  expect(bytes.includes('zyxwv')).toBe(false);

  writeFileSync(path, bytes.fill(0x55, 1000, bytes.length - 1000));
  expect(translate(home)).toBe('house *zyxwv');

  const library = join(folder, 'index.mjs');
  const code = readFileSync(library, 'utf8');
  writeFileSync(library, code.replace('"lt-proc"', '"LT-PROC"'));
  const { length } = output(
    ['sh', '-c', '"$@" 2>&1 | grep LT-PROC', 'sh', ...artefactCommand(folder, '--trace')],
    'casa',
    { env: { XDG_CACHE_HOME: home } },
  );
  expect(length).toBeGreaterThan(0);
});

it('the command needs no cache', () => {
  const home = folderWith({ file: '' });
  expect(translate(join(home, 'file'))).toBe('house *zyxwv');
  expect(translate(home, { NODE_DISABLE_COMPILE_CACHE: '1' })).toBe('house *zyxwv');
  expect(readdirSync(home)).toEqual(['file']);
});
