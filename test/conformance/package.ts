import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { output } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import type { Suite } from './suite.js';

const SCRIPT = `import { build, type Artefact } from 'pairsmith';
const [artefact]: Artefact[] = await build({ dir: 'node_modules/pairsmith/pairs/spa-cat', modes: ['spa-cat'] });
const { createTranslator } = await import(artefact.folder + '/index.mjs');
console.log((await createTranslator()).translate('Es una señal.'));
`;

/** A repository of the working tree, so that packing it leaves this checkout's `dist/` alone. */
function snapshot() {
  const cwd = folderWith();
  const left = ['node_modules', 'dist', 'out', '.git'];
  cpSync(PACKAGE_ROOT, cwd, { recursive: true, filter: (path) => !left.includes(basename(path)) });
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const words of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'Snapshot'],
  ]) {
    output([...git, ...words], '', { cwd });
  }
  return cwd;
}

function assertWorksOnceInstalled(specifier: string) {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }' });
  const run = (words: string[], input = '') => output(words, input, { cwd });
  run(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier]);
  const translate = ['translate', 'node_modules/pairsmith/pairs/spa-cat', '--mode', 'spa-cat'];
  assert.equal(
    run(['node_modules/.bin/pairsmith', ...translate], 'Es una señal.\n'),
    'És un senyal.\n',
  );
  writeFiles(cwd, { 'script.ts': SCRIPT });
  const tsc = join(PACKAGE_ROOT, 'node_modules/.bin/tsc');
  run([tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'script.ts']);
  assert.equal(run(['node', 'script.js']), 'És un senyal.\n');
}

/** npm installs from a git URL by packing the repository, so CI checks only that way. */
export const packaging: Suite = ({ all }) => {
  const fromGit = () => assertWorksOnceInstalled(`git+${pathToFileURL(snapshot()).href}`);
  const fromTarball = () => {
    const cwd = snapshot();
    output(['npm', 'ci', '--prefer-offline'], '', { cwd });
    const tarball = output(['npm', 'pack', '--silent'], '', { cwd }).trim().split('\n').at(-1)!;
    assertWorksOnceInstalled(join(cwd, tarball));
  };
  return [
    { name: 'installed from a git URL', run: fromGit },
    ...(all ? [{ name: 'installed from npm pack', run: fromTarball }] : []),
  ];
};
