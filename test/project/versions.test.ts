import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import type { SourceOptions } from '../../compiler/build/options.js';
import { buildSingleStage } from '../../compiler/build/single-stage.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { packagePath } from '../../compiler/core/package-root.js';
import { DIFFERENCES, versionOfRelease } from '../../compiler/core/versions.js';
import { build, checkPair, compile, runRegression, UsageError } from '../../compiler/index.js';
import { updateCorpus } from '../../compiler/tools/test/regression/run-corpus.js';
import { pairsmith } from '../support/command.js';
import { folderWith, type Files } from '../support/files.js';
import { dictionary, mode, TINY_PAIR, tinyPair, word } from '../support/tiny-pair.js';

async function versionOf(options: SourceOptions) {
  return (await new ModeCompiler(new Workspace()).chooseOne(options)).plan().apertium;
}

it('lists the same differences as the compatibility page', () => {
  const page = readFileSync(packagePath('docs/compatibility.md'), 'utf8');
  const [, table] = /^\| name +\| where .*\n.*\n((?:\|.*\n)+)/m.exec(page)!;
  const cellsOf = (line: string) => line.split(/(?<!\\)\|/).slice(1, -1);
  const rows = table.trimEnd().split('\n').map(cellsOf);
  expect(rows.map((row) => row.map((cell) => cell.trim().replaceAll('\\|', '|')))).toEqual(
    Object.entries(DIFFERENCES).map(([name, cells]) => [name, ...cells]),
  );
});

describe('the version of sources', () => {
  it('comes from the option, then from pairsmith.json, and is else 3.9', async () => {
    const dir = tinyPair({ 'pairsmith.json': '{ "version": 1, "apertium": "3.8" }' });
    expect(await versionOf({ dir, apertium: '3.9' })).toBe('3.9');
    expect(await versionOf({ dir })).toBe('3.8');
    expect(await versionOf({ dir: tinyPair({ 'pairsmith.json': '{ "version": 1 }' }) })).toBe(
      '3.9',
    );
  });

  it.each(['3.7', 3.8, null])('cannot be %j', async (apertium) => {
    const options = { dir: tinyPair(), out: folderWith(), apertium } as never;
    for (const call of [build, checkPair, runRegression]) {
      await expect(call(options)).rejects.toThrow(UsageError);
    }
    await expect(compile(TINY_PAIR, { apertium } as never)).rejects.toThrow(/must be "3.8" or/);
  });
});

describe('the version of installed data', () => {
  const DATA = 'usr/share/apertium/apertium-aa/aa.dix';
  const STATUS = (state: string) =>
    `Package: apertium-aa\nStatus: install ok installed\nVersion: 4.0\n\nPackage: apertium\nStatus: ${state}\nSection: science\nVersion: 3.8.3-1+b2\n`;
  const install = (files: Files, data = DATA) =>
    join(folderWith({ [data]: dictionary(word('a')), ...files }), data);

  it.each([
    ['3.8', { 'usr/bin/apertium': 'apertium_version="Apertium 3.8.3"' }],
    ['3.9', { 'usr/bin/apertium': 'apertium_version="Apertium 3.10.0"' }],
    ['3.8', { 'usr/lib/x86_64-linux-gnu/pkgconfig/apertium.pc': 'Name: a\nVersion: 3.7.2\n' }],
    ['3.8', { 'var/lib/dpkg/status': STATUS('install ok installed') }],
    ['3.9', { 'var/lib/dpkg/status': STATUS('deinstall ok config-files') }],
    ['3.9', {}],
  ])('is %s beside %j, wherever the mode file lies', async (version, files) => {
    const dir = join(folderWith({ 'a.mode': `lt-proc '${install(files)}'` }), 'a.mode');
    expect(await versionOf({ dir })).toBe(version);
  });

  it('holds for one stage too, and for data in /usr/local', async () => {
    const files = { 'usr/bin/apertium': 'Apertium 3.8.3' };
    const path = install(files, DATA.replace('usr', 'usr/local'));
    expect((await buildSingleStage(['lt-proc', '-b', path])).code).toContain('OlderTranslator');
  });

  it('follows from the number of a release', () => {
    const releases = ['3.8.3', '1:3.9.12-1', '4.0', 'unknown'];
    expect(releases.map(versionOfRelease)).toEqual(['3.8', '3.9', '3.9', undefined]);
  });
});

describe('the command', () => {
  const FILES = { 'aa.dix': dictionary(word('a')) };

  it('takes the version before the program that it runs', () => {
    const args = ['run', '--apertium', '3.8', 'lt-proc', '-c', 'aa.dix'];
    expect(pairsmith(args, 'A', { cwd: folderWith(FILES) }).stdout).toBe('^A/*A$');
  });

  it('says when the version is why a test fails', async () => {
    const dir = folderWith({
      ...FILES,
      'modes.xml': `<modes>${mode('aa', ['lt-proc -c aa.dix'])}</modes>`,
      'test/tests.json': '{ "basic": { "mode": "aa", "input": "in.txt" } }',
      'test/in.txt': 'A\na\n',
    });
    (await runRegression({ dir, apertium: '3.8' })).results.forEach(updateCorpus);
    const { status, stdout } = pairsmith(['test', dir, '--no-cache']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^1 sentence.* 3\.8 and 3\.9 differ.*--apertium 3\.8/m);
  });
});
