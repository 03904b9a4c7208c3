import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { describe, expect, it, vi } from 'vitest';
import { Builder } from '../../compiler/build/builder.js';
import { loadMode } from '../../compiler/build/load-mode.js';
import { watchBuild } from '../../compiler/build/watch-build.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { getPair } from '../../compiler/tools/get/get.js';
import { output } from '../support/command.js';
import { contentsOf, folderWith, writeFiles } from '../support/files.js';
import { dictionary, mode, word } from '../support/tiny-pair.js';
import { faultsOf } from './plans.js';

const WORDS = dictionary(word('casa'));

describe('a Debian package', () => {
  async function packageWith(files: Record<string, string>) {
    const entries = Object.entries(files).map(([name, body]) =>
      body.startsWith('-> ')
        ? { header: { name, size: 0, type: 'symlink' as const, linkname: body.slice(3) } }
        : { header: { name, size: Buffer.byteLength(body) }, body },
    );
    const members = {
      'debian-binary': Buffer.from('2.0\n'),
      'data.tar.gz': gzipSync(await packTar(entries)),
    };
    const parts = Object.entries(members).flatMap(([name, bytes]) => [
      Buffer.from(`${name.padEnd(48)}${String(bytes.length).padEnd(10)}\`\n`),
      bytes,
      Buffer.from('\n'.repeat(bytes.length % 2)),
    ]);
    return Buffer.concat([Buffer.from('!<arch>\n'), ...parts]);
  }
  const saved = (bytes: Uint8Array) => join(folderWith({ 'a.deb': bytes }), 'a.deb');
  const FILES = {
    './usr/share/apertium/modes/m.mode': "lt-proc '/usr/share/apertium/apertium-aa/m.bin'",
    './usr/share/apertium/apertium-aa/m.bin': '-> words.dix',
    './usr/share/apertium/apertium-aa/words.dix': WORDS,
    './usr/share/doc/apertium-aa/copyright': 'Its authors',
  };

  it('is built where it lies, with its licence', async () => {
    const dir = saved(await packageWith(FILES));
    const { translator } = await loadMode({ dir });
    expect(translator.translate('casa\n', { format: 'none' })).toBe('^casa/casa<n>$\n');
    const [{ folder }] = await new Builder({ dir, out: folderWith(), formats: ['txt'] }).buildAll();
    expect(contentsOf(folder).copyright).toBe('Its authors');
  });

  it('is refused when it is damaged, or holds no pair', async () => {
    const whole = await packageWith(FILES);
    const damaged = Buffer.from(whole).fill(7, 200, 220);
    for (const bytes of [
      Buffer.from('text'),
      whole.subarray(0, -9),
      damaged,
      await packageWith({ a: 'b' }),
    ]) {
      expect(await faultsOf(loadMode({ dir: saved(bytes) }))).toMatchObject([
        { code: 'invalid-package' },
      ]);
    }
  });
});

describe('get', () => {
  function repositories(configures: Record<string, string>) {
    const from = folderWith();
    for (const [name, script] of Object.entries(configures)) {
      writeFiles(join(from, name), { 'configure.ac': script });
      const git = [
        'git',
        '-C',
        join(from, name),
        '-c',
        'user.name=t',
        '-c',
        'user.email=t@example.org',
      ];
      for (const args of ['init -q', 'add .', 'commit -qm start'])
        output([...git, ...args.split(' ')]);
    }
    return from;
  }
  const needs = (...names: string[]) =>
    names.map((name, id) => `AP_CHECK_LING([${id}], [${name}])`).join('\n');
  const from = repositories({
    'apertium-aa-bb': needs('apertium-aa', 'apertium-bb', 'giella-cc', '../odd'),
    'apertium-aa': needs('apertium-aa-bb'),
  });

  it('clones a pair and its languages side by side, and keeps what is there', () => {
    const into = folderWith({ 'apertium-bb/mine': 'kept' });
    expect(getPair('aa-bb', { from, into })).toEqual({
      folder: join(into, 'apertium-aa-bb'),
      foreign: ['giella-cc'],
    });
    expect(readdirSync(into)).toEqual(['apertium-aa', 'apertium-aa-bb', 'apertium-bb']);
    expect(contentsOf(join(into, 'apertium-bb'))).toEqual({ mine: 'kept' });
  });

  it('names what cannot be cloned, and leaves nothing of it', async () => {
    const into = folderWith();
    const faults = await faultsOf((async () => getPair('apertium-aa-bb', { from, into }))());
    expect(faults).toMatchObject([
      { code: 'clone-failed', message: expect.stringContaining('apertium-bb') },
    ]);
    expect(readdirSync(into)).toEqual(['apertium-aa', 'apertium-aa-bb']);
    expect(() => getPair('../x', { from, into })).toThrow('name of a pair');
  });
});

describe('watch', () => {
  it('waits for a folder that is removed, and follows it again', async () => {
    const original = folderWith({
      'modes.xml': `<modes>${mode('m', ['lt-proc a.dix'])}</modes>`,
      'a.dix': WORDS,
    });
    const dir = join(folderWith(), 'pair');
    const restore = () => cpSync(original, dir, { recursive: true });
    const events: string[] = [];
    const seen = async (event: string) => {
      await vi.waitFor(() => expect(events).toContain(event), { timeout: 40_000 });
      events.length = 0;
    };
    restore();
    const watcher = await watchBuild(
      { dir, out: folderWith(), formats: [] },
      {
        onBuilt: ({ rebuilt }) => void events.push(rebuilt ? 'rebuilt' : 'in place'),
        onFault: (cause) =>
          events.push(cause instanceof CompileError ? cause.diagnostics[0].code : String(cause)),
      },
    );
    try {
      await seen('rebuilt');
      rmSync(dir, { recursive: true });
      await seen('pair-gone');
      restore();
      await seen('in place');
      // Replaced at once, so that it is never seen to be gone.
      rmSync(dir, { recursive: true });
      restore();
      await watcher.run();
      writeFiles(dir, { 'a.dix': dictionary(word('mar')) });
      await seen('rebuilt');
    } finally {
      await watcher.close();
    }
  });
});
