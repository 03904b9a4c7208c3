import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parsePipeline } from '../../compiler/project/mode.js';
import { folderWith } from '../support/files.js';
import { mode, tinyPair, TINY_PAIR } from '../support/tiny-pair.js';
import { faultsOf, planOf, resourceOf } from './plans.js';

const withMode = (text: string) => tinyPair({ 'modes.xml': `<modes>\n${text}</modes>` });
const modeFile = (text: string) => join(folderWith({ 'x.mode': text }), 'x.mode');
const commandsOf = async (dir: string) =>
  (await planOf(dir)).steps.map(({ words }) => words.join(' '));

describe('modes', () => {
  it('runs what apertium would run, without the compiled rules', async () => {
    expect(await commandsOf(tinyPair())).toEqual([
      'lt-proc aa-bb.automorf.bin',
      'apertium-wblank-attach',
      'cg-proc -1 -n aa-bb.rlx.bin',
      'apertium-pretransfer --drop-dependencies',
      'lt-proc -b aa-bb.autobil.bin',
      'apertium-transfer -b aa-bb.t1x',
      'apertium-wblank-detach',
      'lt-proc $1 aa-bb.autogen.bin',
    ]);
  });

  it('leaves pretransfer as it is in a mode that stops before transfer', async () => {
    const commands = ['cg-proc a.bin', 'apertium-pretransfer', 'lt-proc -b b.bin'];
    expect(await commandsOf(modeFile(commands.join('|')))).toEqual(commands);
  });

  it('reads a mode file as a shell would split it', async () => {
    const file = modeFile(
      `#!/bin/sh\n/usr/bin/lt-proc $1 '/a b/it'\\''s.bin' |\n apertium-pretransfer`,
    );
    expect(await commandsOf(file)).toEqual(["lt-proc $1 /a b/it's.bin", 'apertium-pretransfer']);
  });

  it('gives back any quoted word', () => {
    fc.assert(
      fc.property(fc.string({ minLength: 1 }), (word) => {
        const quoted = `'${word.replaceAll("'", `'\\''`)}'`;
        expect(parsePipeline(`lt-proc ${quoted}`, 'x')[0].words).toEqual(['lt-proc', word]);
      }),
    );
  });

  it.each([
    ['shell-syntax', /";"/, () => modeFile('lt-proc a.bin; touch owned')],
    ['shell-syntax', /substitution/, () => modeFile('lt-proc `pwd`/a.bin')],
    ['empty-mode', /no program/, () => modeFile('\n')],
    ['unsupported-command', /hfst-ospell/, () => modeFile("hfst-ospell 'a.hfst'")],
    ['unsupported-command', /--loud/, () => modeFile("lt-proc --loud 'a.bin'")],
    ['invalid-mode-name', /\.\.\/up/, () => withMode(mode('../up', ['apertium-pretransfer']))],
    ['no-modes', /modes\.xml/, () => tinyPair({ 'modes.xml': undefined })],
    [
      'no-source',
      /"files": \{ "aa-cc.autobil.bin"/,
      () => withMode(mode('m', ['lt-proc -b aa-cc.autobil.bin'])),
    ],
  ])('reports %s for %s', async (code, message, target) => {
    expect(await faultsOf(planOf(target()))).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });
});

describe('conventions', () => {
  it('finds each direction and variety of a dictionary', async () => {
    const dir = tinyPair();
    const source = (name: string) => ({ path: `apertium-aa-bb/apertium-aa-bb.${name}.dix` });
    expect(await resourceOf(dir, 'bb-aa.autobil.bin')).toMatchObject({
      source: source('aa-bb'),
      direction: 'rl',
    });
    expect(await resourceOf(dir, 'aa-bb_XX.autogen.bin')).toMatchObject({
      source: source('bb'),
      direction: 'rl',
    });
  });

  it("trims a sibling's analyser, and takes its grammar before a leftover in the pair", async () => {
    const dir = tinyPair({
      'apertium-aa-bb.aa.dix': undefined,
      '../apertium-aa/apertium-aa.aa.dix': TINY_PAIR['apertium-aa-bb.aa.dix'],
      '../apertium-aa/apertium-aa.aa.acx': '<analysis-chars/>',
      '../apertium-aa/apertium-aa.aa.rlx': '',
    });
    expect(await resourceOf(dir, 'aa-bb.automorf.bin')).toMatchObject({
      kind: 'lt-trim',
      analyser: { acx: { path: 'apertium-aa/apertium-aa.aa.acx' } },
      bilingual: { direction: 'lr' },
    });
    expect(await resourceOf(dir, 'aa-bb.rlx.bin')).toMatchObject({
      path: 'apertium-aa/apertium-aa.aa.rlx',
    });
  });

  it('prefers a source to a compiled file beside it, and takes that file when it is alone', async () => {
    const dir = tinyPair({ 'aa-bb.autogen.bin': 'stale', 'aa-bb.autolex.bin': 'alone' });
    expect(await resourceOf(dir, 'aa-bb.autogen.bin')).toMatchObject({ kind: 'lt-comp' });
    expect(await resourceOf(dir, 'aa-bb.autolex.bin')).toMatchObject({ kind: 'file' });
  });
});
