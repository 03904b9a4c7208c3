import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Builder } from '../../compiler/build/builder.js';
import { recallBuild } from '../../compiler/build/last-build.js';
import { watchBuild } from '../../compiler/build/watch-build.js';
import { ChangedLines } from '../../compiler/cli/changed-lines.js';
import { loadMode } from '../../compiler/build/load-mode.js';
import { build, UsageError } from '../../compiler/index.js';
import { artefactCommand, output, PAIRSMITH, pairsmith } from '../support/command.js';
import { contentsOf, folderWith, writeFiles } from '../support/files.js';
import { TINY_PAIR, tinyPair } from '../support/tiny-pair.js';
import { faultsOf } from './plans.js';

const BILINGUAL = 'apertium-aa-bb.aa-bb.dix';
const RULES = 'apertium-aa-bb.aa-bb.t1x';
const EDITED = { [BILINGUAL]: TINY_PAIR[BILINGUAL].replace('<r>child', '<r>abode') };
const BROKEN = { [BILINGUAL]: TINY_PAIR[BILINGUAL].replace('<s n="adj"/>', '<s n="nope"/>') };

function project(changes = {}) {
  const options = { dir: tinyPair(changes), out: folderWith(), formats: ['txt'] };
  const folder = join(options.out, 'aa-bb');
  return {
    ...options,
    options,
    folder,
    translate: (text: string) => output(artefactCommand(folder), text),
  };
}

describe('build', () => {
  it('gives the same bytes cold, incrementally, and from another folder', async () => {
    const [edited, cold] = [project(), project(EDITED)];
    await build(edited.options);
    writeFiles(edited.dir, EDITED);
    await Promise.all([build(edited.options), build({ ...cold.options, cache: false })]);
    expect(contentsOf(edited.folder)).toEqual(contentsOf(cold.folder));
    expect(edited.translate('niño')).toBe('abode');
  });

  it('leaves a current artefact alone, and mends a damaged one from a damaged cache', async () => {
    const { options, out, folder } = project();
    const rebuilds = async () => (await build(options))[0].rebuilt;
    expect([await rebuilds(), await rebuilds()]).toEqual([true, false]);
    const good = contentsOf(folder);
    const tables = join(folder, 'tables.bin');
    writeFileSync(tables, readFileSync(tables));
    expect(await rebuilds()).toBe(false);
    writeFileSync(tables, readFileSync(tables).fill(7, 60, 64));
    expect(await rebuilds()).toBe(true);
    rmSync(tables);
    for (const name of readdirSync(join(out, '.pairsmith')).slice(2)) {
      const path = join(out, '.pairsmith', name);
      writeFileSync(path, readFileSync(path).fill(7, 60, 64));
    }
    expect(await rebuilds()).toBe(true);
    expect(contentsOf(folder)).toEqual(good);
  });

  it('is recalled without the compiler, until anything that it looked at changes', async () => {
    const { options, dir, folder, out } = project();
    const buildAndRecall = async () => {
      const builder = new Builder(options);
      builder.keepRecord(await builder.buildAll());
      return recallBuild(options);
    };
    const clock = vi.spyOn(Date, 'now').mockReturnValue(0);
    onTestFinished(() => clock.mockRestore());
    expect(await buildAndRecall(), 'of sources that were saved just now').toBeUndefined();
    clock.mockReturnValue(8e12);
    const changes = [
      () => writeFiles(dir, EDITED),
      () => writeFiles(dir, { COPYING: 'a new licence' }),
      () => writeFiles(dir, { 'pairsmith.json': '{ "version": 1 }' }),
      () => rmSync(join(folder, 'src/pair.ts')),
      () => writeFiles(out, { '.pairsmith/last-build.json': '{' }),
    ];
    for (const change of changes) {
      expect(await buildAndRecall()).toMatchObject([{ mode: 'aa-bb', folder, rebuilt: false }]);
      expect(recallBuild({ ...options, variants: ['old'] })).toBeUndefined();
      change();
      expect(recallBuild(options)).toBeUndefined();
    }
  });

  it('sees a change in an included file', async () => {
    const { options, dir } = project({
      'apertium-aa-bb.aa.rlx': 'INCLUDE more.cg3 ;',
      'more.cg3': 'SELECT (n) ;',
    });
    await build(options);
    writeFiles(dir, { 'more.cg3': 'SELECT Missing ;' });
    expect(await faultsOf(build(options))).toMatchObject([
      { file: expect.stringMatching(/more\.cg3$/), line: 1 },
    ]);
  });

  it("keeps the last good artefact, and reports every stage's errors at once", async () => {
    const { options, dir, translate } = project();
    await build(options);
    writeFiles(dir, { ...BROKEN, 'apertium-aa-bb.aa-bb.t1x': '<transfer>' });
    const files = (await faultsOf(build(options))).map(({ file }) => file.split('.').at(-1));
    expect(files).toEqual(['dix', 't1x']);
    expect(translate('niño rojo')).toBe('red child');
  });

  it('does not replace a folder that it did not write', async () => {
    const { options, folder } = project();
    writeFiles(folder, { 'thesis.tex': 'years of work' });
    await expect(build(options)).rejects.toThrow(UsageError);
    expect(readdirSync(folder)).toEqual(['thesis.tex']);
  });

  it('survives two builds at once', async () => {
    const { dir, out, translate } = project();
    const [node, ...args] = [...PAIRSMITH, 'build', dir, '--out', out, '--formats', 'txt'];
    await Promise.all([0, 1].map(() => promisify(execFile)(node, args)));
    expect(translate('casa rojo')).toBe('red house');
    expect(readdirSync(out)).toEqual(['.pairsmith', 'aa-bb']);
  });
});

describe('watch', () => {
  it('follows saves in place and by rename, through an error', async () => {
    const { options, dir, translate } = project();
    const events: string[] = [];
    const watcher = await watchBuild(options, {
      onBuilt: ({ mode }) => void events.push(mode),
      onFault: () => void events.push('fault'),
    });
    const reaches = (event: string) => vi.waitFor(() => expect(events.at(-1)).toBe(event), 20_000);
    writeFiles(dir, BROKEN);
    await reaches('fault');
    expect(translate('niño')).toBe('child');
    writeFiles(dir, { 'draft~': EDITED[BILINGUAL] });
    renameSync(join(dir, 'draft~'), join(dir, BILINGUAL));
    await reaches('aa-bb');
    await watcher.close();
    expect(translate('niño')).toBe('abode');
    expect(readdirSync(options.out)).toEqual(['.pairsmith', 'aa-bb']);
  });

  it('gives the bytes of a cold build in another process after edits of each kind', async () => {
    const { options, dir, folder, translate } = project();
    const builder = new Builder(options, true);
    const rules = TINY_PAIR[RULES].replace('<out>', '<out><lu><lit v="house"/></lu>\n<b/>');
    for (const changes of [{}, { [RULES]: rules }, EDITED]) {
      writeFiles(dir, changes);
      builder.compiler.workspace.refresh();
      expect(await builder.buildAll()).toMatchObject([{ rebuilt: true }]);
      // What lies ready for the next build is not trusted.
      const draft = readdirSync(options.out).find((name) => name.includes('.draft-'))!;
      writeFiles(join(options.out, draft, 'new'), { 'NOTICE.md': 'spoilt' });
      rmSync(join(options.out, draft, 'new/licences'), { recursive: true });
    }
    builder.close();
    const cold = folderWith();
    output([...PAIRSMITH, 'build', dir, '--out', cold, '--formats', 'txt']);
    expect(contentsOf(folder)).toEqual(contentsOf(join(cold, 'aa-bb')));
    expect(translate('niño rojo')).toMatch(/house red abode$/);
    expect(readdirSync(options.out)).toEqual(['.pairsmith', 'aa-bb']);
  });

  it('shows only the lines whose translation changed', async () => {
    const lines = new ChangedLines(join(folderWith({ input: 'casa\nniño rojo\n' }), 'input'));
    const report = async (dir: string) => lines.report((await loadMode({ dir })).translator);
    expect(await report(tinyPair())).toEqual([]);
    expect(await report(tinyPair(EDITED))).toEqual(['  niño rojo\n  - red child\n  + red abode']);
  });
});

describe('the command line', () => {
  it('builds, names the sources, translates and traces', () => {
    const { dir, out } = project();
    const flags = [dir, '--out', out, '--formats', 'txt', '--variant', 'old'];
    expect(pairsmith(['build', ...flags]).stdout).toMatch(
      /analyser +lt-proc +apertium-aa-bb\.aa\.dix[^]*built aa-bb in \d+ ms/,
    );
    const { stdout, stderr } = pairsmith(
      ['translate', ...flags, '-u', '--trace'],
      'niño rojo zzz\n',
    );
    expect(stdout).toBe('red child zzz\n');
    expect(stderr).toMatch(
      /apertium-aa-bb\.aa-bb\.t1x:9: adjective first[^]*\^red<adj>\$ \^child<n>\$/,
    );
  });

  it('exits with 1 for a fault in the data, and with 2 for a wrong call', () => {
    const { dir, out } = project(BROKEN);
    const stderr = expect.stringMatching(/aa-bb\.dix:9:\d+: error: .*nope.*\n.*\|.*\n.*\^/);
    expect(pairsmith(['build', dir, '--out', out])).toMatchObject({
      status: 1,
      stdout: '',
      stderr,
    });
    expect(pairsmith(['build', dir, '--mode', 'zz'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/it has aa-bb/),
    });
    expect(pairsmith(['build', '--fast']).status).toBe(2);
  });

  it('lists and builds the modes of APERTIUM_DATADIR', () => {
    const data = folderWith({
      'modes/good.mode': "lt-proc 'aa/aa.dix'",
      'modes/bad.mode': "hfst-ospell 'aa/aa.hfst'",
      'aa/aa.dix': TINY_PAIR['apertium-aa-bb.aa.dix'],
    });
    const options = { env: { APERTIUM_DATADIR: data }, cwd: folderWith() };
    expect(pairsmith(['list'], '', options).stdout).toMatch(
      /^bad +cannot be built: .*hfst-ospell.*\ngood +ok\n$/,
    );
    const args = ['translate', '--installed', 'good', '--formats', 'txt', '-f', 'none'];
    expect(pairsmith(args, 'casa ', options).stdout).toBe('^casa/casa<n>$ ');
  });
});
