import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MemoryHost } from '../../compiler/core/host/memory-host.js';
import { nodeHost } from '../../compiler/core/host/node-host.js';
import { packagePath } from '../../compiler/core/package-root.js';
import { build, compile, parse, UsageError, type CompiledArtefact } from '../../compiler/index.js';
import { contentsOf, folderWith } from '../support/files.js';
import { dictionary, mode, TINY_MODE, TINY_PAIR, tinyPair, word } from '../support/tiny-pair.js';
import { swapping } from './toy-formalism.js';

const formats = ['txt'];

async function load({ files }: CompiledArtefact) {
  const code = Buffer.from(files.get('index.mjs')!).toString('base64');
  const { createTranslator } = await import(`data:text/javascript;base64,${code}`);
  return createTranslator({ tables: files.get('tables.bin') });
}

describe('compile', () => {
  it('gives the files that build writes, from strings or bytes', async () => {
    const rules = 'apertium-aa-bb.aa.rlx';
    const files = { ...TINY_PAIR, [rules]: Buffer.from(TINY_PAIR[rules]) };
    const { artefacts, diagnostics } = await compile(files, { formats });
    const [{ folder }] = await build({ dir: tinyPair(), out: folderWith(), formats, cache: false });
    expect(diagnostics).toEqual([]);
    expect(contentsOf(folderWith(Object.fromEntries(artefacts[0].files)))).toEqual(
      contentsOf(folder),
    );
    expect(artefacts[0].stages[0].sources).toEqual(['apertium-aa-bb.aa.dix']);
    expect((await load(artefacts[0])).translate('niño rojo')).toBe('red child');
  });

  it('finds a language beside the pair', async () => {
    const { 'apertium-aa-bb.aa.dix': source, ...rest } = TINY_PAIR;
    const files = { ...rest, '../apertium-aa/apertium-aa.aa.dix': source };
    const { artefacts } = await compile(files, { formats });
    expect(artefacts[0].stages[0].sources[0]).toBe('../apertium-aa/apertium-aa.aa.dix');
  });

  it('returns faults by the given name, beside the modes that have none', async () => {
    const broken = mode('broken', ['cg-proc broken.rlx']);
    const { artefacts, diagnostics } = await compile(
      {
        ...TINY_PAIR,
        'modes.xml': `<modes>${broken}${TINY_MODE}</modes>`,
        'broken.rlx': '\nSELECT Absent ;',
      },
      { formats },
    );
    expect(artefacts.map(({ mode }) => mode)).toEqual(['aa-bb']);
    expect(diagnostics).toContainEqual(expect.objectContaining({ file: 'broken.rlx', line: 2 }));
  });

  it('sees nothing of the disk', async () => {
    const path = join(tinyPair(), 'apertium-aa-bb.aa.rlx');
    const { artefacts, diagnostics } = await compile(
      { ...TINY_PAIR, 'apertium-aa-bb.aa.rlx': `INCLUDE ${path} ;` },
      { formats },
    );
    expect(artefacts).toEqual([]);
    expect(diagnostics[0].message).toContain('apertium-aa-bb.aa.rlx');
  });

  it('rejects wrong calls', async () => {
    await expect(compile({})).rejects.toThrow(UsageError);
    await expect(compile(TINY_PAIR, { modes: ['absent'] })).rejects.toThrow(UsageError);
    await expect(compile({ ...TINY_PAIR, '/x.dix': '' })).rejects.toThrow(UsageError);
  });
});

describe('parse', () => {
  it('gives a model with positions', async () => {
    const { kind, model, diagnostics } = await parse('x.dix', dictionary(word('casa')));
    const { source, sections } = model as { source; sections };
    expect([kind, diagnostics]).toEqual(['dictionary', []]);
    expect(source.positionOf(sections[0].entries[0].offset)).toEqual({ line: 6, column: 1 });
  });

  it.each(['spa-cat', 'nld-spa'])('reads each source of %s', async (pair) => {
    const folder = packagePath(`pairs/${pair}`);
    const names = nodeHost
      .list(folder)
      .filter((name) => /\.(dix|rlx|tsx|lrx|t1x|rtx|trf)$/.test(name));
    expect(names.length).toBeGreaterThan(3);
    for (const name of names) {
      const { model, diagnostics } = await parse(name, readFileSync(join(folder, name)));
      expect([typeof model, diagnostics], name).toEqual(['object', []]);
    }
  });

  it('returns the faults of a file that cannot be read, and rejects an unknown ending', async () => {
    const { model, diagnostics } = await parse('x.t1x', '<transfer>\n<rule></transfer>');
    expect(model).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code: 'malformed-xml', file: 'x.t1x', line: 2 }]);
    await expect(parse('x.doc', '')).rejects.toThrow('dix');
  });
});

describe('a new formalism', () => {
  const formalisms = [swapping];
  const pairWith = (swaps: string) => ({
    ...TINY_PAIR,
    'modes.xml': TINY_PAIR['modes.xml'].replace(
      '</pipeline>',
      '<program name="swap-proc"><file name="bb.swaps.bin"/></program>$&',
    ),
    'Makefile.am': 'bb.swaps.bin: polite.swap\n\tswap-comp $< $@\n',
    'polite.swap': swaps,
  });

  it('is one description, with which a mode builds from memory', async () => {
    const { artefacts } = await compile(pairWith('house mansion\n'), { formalisms, formats });
    expect((await load(artefacts[0])).translate('casa')).toBe('mansion');
  });

  it('has its faults reported, and its files parsed', async () => {
    const { diagnostics } = await compile(pairWith('a b\nc\n'), { formalisms, formats });
    expect(diagnostics).toMatchObject([{ code: 'malformed-swap', file: 'polite.swap', line: 2 }]);
    expect((await parse('x.swap', 'a b', { formalisms })).model).toMatchObject([{ to: 'b' }]);
  });

  it('is unknown without that description', async () => {
    const { diagnostics } = await compile(pairWith('a b'), { formats });
    expect(diagnostics[0].message).toContain('"swap-proc" is not supported');
  });
});

it('lets files in memory hide those on disk until they are forgotten', () => {
  const folder = folderWith({ a: 'saved', b: '' });
  const host = new MemoryHost(nodeHost);
  const textOfA = () => String(Buffer.from(host.read(join(folder, 'a'))));
  host.write(join(folder, 'a'), 'unsaved');
  host.write(join(folder, 'inner', 'c'), '');
  expect([textOfA(), host.list(folder)]).toEqual(['unsaved', ['a', 'b', 'inner']]);
  expect(host.kindOf(join(folder, 'inner'))).toBe('folder');
  host.forget(join(folder, 'a'));
  expect([textOfA(), contentsOf(folder)]).toEqual(['saved', { a: 'saved', b: '' }]);
});
