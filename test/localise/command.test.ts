import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath, readPackageFile } from '../../compiler/core/package-root.js';
import { build } from '../../compiler/index.js';
import { artefactCommand, attempt, output } from '../support/command.js';
import { contentsOf, folderWith, writeFiles } from '../support/files.js';

const project = folderWith();
const [{ folder }] = await build({
  dir: packagePath('pairs/spa-cat'),
  modes: ['spa-cat'],
  formats: ['txt', 'po', 'json'],
  out: join(project, 'translators'),
  cache: false,
});

it("the manual's recipe for CI commits new drafts, and nothing when there are none", () => {
  writeFiles(project, {
    'terms.csv': 'source,target\ncoche,bicicleta\n',
    'po/es.po':
      'msgid ""\nmsgstr "Language: es\\n"\n\nmsgid "%d cars"\nmsgstr "%d coches de Zork"\n',
    'locales/es.json': '{\n  "dog": "El perro"\n}\n',
  });
  const [, recipe] = /## A recipe for CI[^]*?```sh\n([^]*?)```/.exec(
    readPackageFile('docs/localising.md'),
  )!;
  const identity = 'git init -q && git config user.name CI && git config user.email ci@example.org';
  const script = `${identity}\n${recipe}cp report.json first.json\n${recipe}git log --format=%s`;
  expect(output(['bash', '-ec', script], '', { cwd: project }).match(/^Draft new/gm)).toHaveLength(
    1,
  );
  const files = contentsOf(project);
  expect(files['po/ca.po']).toContain('#, fuzzy\nmsgid "%d cars"\nmsgstr "%d bicicletes de Zork"');
  expect(files['locales/ca.json']).toBe('{\n  "dog": "El gos"\n}\n');
  expect(JSON.parse(files['first.json'])).toEqual({
    version: 1,
    counts: { total: 1, translated: 1, recalled: 0, kept: 0, skipped: 0 },
    skipped: [],
    unknownWords: [{ word: 'Zork', count: 1 }],
  });
});

it('exports a memory that it reads again', () => {
  const cwd = folderWith();
  output(artefactCommand(folder, '--export-tmx', 'run.tmx'), 'El perro.', { cwd });
  writeFiles(cwd, { 'run.tmx': contentsOf(cwd)['run.tmx'].replace('El gos', 'El ca') });
  expect(output(artefactCommand(folder, '-m', 'run.tmx'), 'El gato. El perro.', { cwd })).toBe(
    'El gat. El ca.',
  );
});

it.each([
  ['--update ca.json bad.json', 1, 'In bad.json: Line 2'],
  ['--update bad.json ca.json', 1, 'In the file to update: Line 2'],
  ['--glossary bad.json ca.json ca.json', 1, 'In bad.json: Line 1'],
  ['--report ca.json ca.json', 2, 'would be overwritten'],
])('leaves every file whole when %s fails', (args, status, cause) => {
  const files = { 'bad.json': '{\n"a" "perro"}', 'ca.json': '{"a": "perro"}' };
  const cwd = folderWith(files);
  const result = attempt(artefactCommand(folder, ...args.split(' ')), '', { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(cause) });
  expect(contentsOf(cwd)).toEqual(files);
});
