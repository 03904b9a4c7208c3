import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkPair } from '../../compiler/tools/check/check.js';
import { initPair } from '../../compiler/tools/init/init.js';
import { corpusPasses } from '../../compiler/tools/test/regression/result.js';
import { runRegression } from '../../compiler/tools/test/regression/run.js';
import { pairsmith } from '../support/command.js';
import { contentsOf, folderWith } from '../support/files.js';

describe('init', () => {
  it('writes a pair, named after its folder, that passes its own workflow', async () => {
    const dir = join(folderWith(), 'apertium-fao-nor');
    expect(initPair(dir).mode).toBe('fao-nor');
    expect(contentsOf(dir)['.github/workflows/test.yml']).toMatch(/pairsmith@\d/);
    expect((await checkPair({ dir })).diagnostics).toEqual([]);
    expect((await runRegression({ dir })).results.map(corpusPasses)).toEqual([true]);
    expect(pairsmith(['test', '--vocabulary'], '', { cwd: dir }).stdout).toContain('all pass');
  });

  it('writes nothing if a source is in the way', () => {
    const dir = folderWith({ 'modes.xml': 'mine' });
    const diagnostics = [expect.objectContaining({ code: 'would-overwrite' })];
    expect(() => initPair(dir)).toThrow(expect.objectContaining({ diagnostics }));
    expect(contentsOf(dir)).toEqual({ 'modes.xml': 'mine' });
  });

  it("keeps a repository's README", () => {
    const dir = folderWith({ 'README.md': 'mine' });
    expect(initPair(dir).kept).toEqual(['README.md']);
    expect(contentsOf(dir)['README.md']).toBe('mine');
  });

  it.each(['eng', '../a-b', 'eng-eng'])('refuses %s as the name of a pair', (name) => {
    expect(() => initPair(folderWith(), name)).toThrow('two language codes');
  });
});
