import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { checkPair } from '../../compiler/tools/check/check.js';
import { initPair } from '../../compiler/tools/init/init.js';
import { installation } from '../../compiler/tools/init/installation.js';
import { corpusPasses } from '../../compiler/tools/test/regression/result.js';
import { runRegression } from '../../compiler/tools/test/regression/run.js';
import { pairsmith } from '../support/command.js';
import { contentsOf, folderWith } from '../support/files.js';

describe('init', () => {
  it('writes a pair, named after its folder, that passes its own workflow', async () => {
    const dir = join(folderWith(), 'apertium-fao-nor');
    expect((await initPair(dir)).mode).toBe('fao-nor');
    const files = contentsOf(dir);
    const [, packed] = /install --global '\.\/(.*)'/.exec(files['.github/workflows/test.yml'])!;
    const inside = gunzipSync(Buffer.from(files[packed], 'latin1'));
    expect(inside.includes('package/dist/cli/main.js')).toBe(true);
    expect((await checkPair({ dir })).diagnostics).toEqual([]);
    expect((await runRegression({ dir })).results.map(corpusPasses)).toEqual([true]);
    expect(pairsmith(['test', '--vocabulary'], '', { cwd: dir }).stdout).toContain('all pass');
  });

  it('writes a pair in lexd and twol that passes its own workflow', async () => {
    const dir = folderWith();
    const { written } = await initPair(dir, 'fao-nor', 'pairsmith', true);
    const ofSource = written.map((path) => /\bfao\.(\w+)$/.exec(path)?.[1]);
    expect(ofSource).toEqual(expect.arrayContaining(['lexd', 'twol']));
    expect(ofSource).not.toContain('dix');
    expect((await checkPair({ dir })).diagnostics).toEqual([]);
    expect((await runRegression({ dir })).results.map(corpusPasses)).toEqual([true]);
  });

  it('writes nothing if a source is in the way', async () => {
    const dir = folderWith({ 'modes.xml': 'mine' });
    const diagnostics = [expect.objectContaining({ code: 'would-overwrite' })];
    await expect(initPair(dir, 'eng-spa', 'pairsmith')).rejects.toMatchObject({ diagnostics });
    expect(contentsOf(dir)).toEqual({ 'modes.xml': 'mine' });
  });

  it("keeps a repository's README", async () => {
    const dir = folderWith({ 'README.md': 'mine' });
    expect((await initPair(dir, 'eng-spa', 'pairsmith')).kept).toEqual(['README.md']);
    expect(contentsOf(dir)['README.md']).toBe('mine');
  });

  it.each(['eng', '../a-b', 'eng-eng'])('refuses %s as the name of a pair', async (name) => {
    await expect(initPair(folderWith(), name, 'pairsmith')).rejects.toThrow('two language codes');
  });

  it.each([
    ['git+https://example.org/pairsmith.git#0123abc', true],
    ['https://someone:secret@example.org/pairsmith.tgz', false],
    ['file:../pairsmith.tgz', false],
  ])('installs from %s if a runner can', async (resolved, isUsed) => {
    const lock = JSON.stringify({ packages: { 'node_modules/pairsmith': { resolved } } });
    const modules = folderWith({ '.package-lock.json': lock, 'pairsmith/package.json': '{}' });
    const { source, files } = await installation(undefined, join(modules, 'pairsmith'));
    expect([source === resolved, files.length]).toEqual([isUsed, isUsed ? 0 : 1]);
  });

  it('refuses a source that would break out of its line', async () => {
    await expect(installation("a'; b")).rejects.toThrow('--install-from');
  });
});
