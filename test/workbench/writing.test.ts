import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readDictionary } from '../../compiler/formalisms/shared/lexicon/read.js';
import { decodeSource } from '../../compiler/core/source/decode.js';
import { parseEntries } from '../../compiler/tools/workbench/words/validate.js';
import { insertEntries } from '../../compiler/tools/workbench/writing/insert.js';
import {
  commit,
  finishInterruptedWrite,
} from '../../compiler/tools/workbench/writing/transaction.js';
import { fault } from '../support/fault.js';
import { contentsOf, folderWith, writeFiles } from '../support/files.js';

const ENCODINGS = [
  { name: 'UTF-8', encode: (text) => Buffer.from(text) },
  { name: 'UTF-8', encode: (text) => Buffer.from(`\ufeff${text}`) },
  { name: 'UTF-16', encode: (text) => Buffer.from(`\ufeff${text}`, 'utf16le') },
  { name: 'UTF-16', encode: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16() },
  { name: 'ISO-8859-1', encode: (text) => Buffer.from(text.replace('€', '&#8364;'), 'latin1') },
];

function insert(bytes: Uint8Array, xml: string) {
  const dictionary = readDictionary(decodeSource('x.dix', bytes), () => expect.unreachable());
  return insertEntries(bytes, dictionary, xml);
}

describe('an insertion', () => {
  it('adds lines and nothing else, in any encoding and with any line ends', () => {
    const lineEnds = fc.constantFrom('\n', '\r\n', '\r');
    const file = fc.tuple(fc.constantFrom(...ENCODINGS), lineEnds, fc.constantFrom('', '\t', '  '));
    fc.assert(
      fc.property(file, ([{ name, encode }, lineEnd, indent]) => {
        const lines = [
          `<?xml version="1.0" encoding="${name}"?>`,
          '<dictionary><section id="main" type="standard">',
          `${indent}<e><i>niño</i></e><!-- </section> -->`,
          ' </section><section id="last" type="standard"><e><i>é</i></e></section>',
          '</dictionary>',
        ];
        const added = ['<e><i>año€</i></e>', '<e><i>b</i></e>'];
        const { after, line } = insert(encode(lines.join(lineEnd)), added.join('\n'));
        lines.splice(3, 0, ...added.map((entry) => indent + entry));
        expect([after, line]).toEqual([encode(lines.join(lineEnd)), 4]);
      }),
    );
  });

  it('breaks the line of an end tag that follows an entry', () => {
    const text = '<dictionary><section id="a" type="standard"><e/></section></dictionary>';
    expect(String(insert(Buffer.from(text), '<e></e>').after)).toBe(
      text.replace('<e/>', '<e/>\n<e></e>\n'),
    );
  });

  it.each([
    ['stray <e><i>a</i></e>', 'inside an <e>'],
    ['</section><section>', 'cannot be added here'],
    ['<e><i>&#0;</i></e>', 'XML cannot hold'],
  ])('takes entries alone, not %s', (xml, cause) => {
    expect(() => parseEntries(xml, 'x.dix')).toThrow(fault('invalid-entry', cause));
  });

  it('needs a standard section', () => {
    expect(() => insert(Buffer.from('<dictionary/>'), '<e/>')).toThrow(fault('nowhere-to-insert'));
  });
});

describe('a transaction', () => {
  const OLD = { a: 'old', b: 'old', c: 'old' };
  const NEW = { a: 'new', b: 'new', c: 'new' };
  afterEach(() => vi.restoreAllMocks());

  function renew(folder: string) {
    const [before, after] = [Buffer.from('old'), Buffer.from('new')];
    commit(
      folder,
      Object.keys(OLD).map((name) => ({ path: join(folder, name), before, after })),
    );
  }

  /** The folder as a crash would leave it, before each change to the disk. */
  function crashes() {
    const folder = folderWith(OLD);
    const states: Record<string, string>[] = [];
    for (const name of ['fsyncSync', 'writeFileSync', 'renameSync', 'rmSync'] as const) {
      const real: (...values: unknown[]) => void = fs[name];
      vi.spyOn(fs, name).mockImplementation((...values) => {
        states.push(contentsOf(folder));
        real(...values);
      });
    }
    renew(folder);
    vi.restoreAllMocks();
    return states;
  }

  it('ends with all or none, wherever it is cut short', () => {
    const states = crashes();
    expect(states.some(({ a, c }) => a !== c)).toBe(true);
    for (const state of states) {
      const folder = folderWith(state);
      finishInterruptedWrite(folder);
      expect(contentsOf(folder)).toEqual(state.a === 'new' ? NEW : OLD);
    }
  });

  it('does not finish over an edit made after the crash', () => {
    const folder = folderWith({ ...crashes().find(({ a, c }) => a !== c), c: 'edited' });
    expect(() => finishInterruptedWrite(folder)).toThrow(
      fault('interrupted-write', 'merge .c.pairsmith-draft'),
    );
    expect(contentsOf(folder).c).toBe('edited');
  });

  it('undoes its work when a file cannot be replaced', () => {
    const folder = folderWith(OLD);
    const rename = fs.renameSync;
    vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (String(to).endsWith('c')) throw new Error('locked');
      rename(from, to);
    });
    expect(() => renew(folder)).toThrow(fault('unwritable-file', 'locked'));
    expect(contentsOf(folder)).toEqual(OLD);
  });

  it('notices an edit', () => {
    const folder = folderWith({ ...OLD, c: 'edited' });
    expect(() => renew(folder)).toThrow(fault('edited-meanwhile'));
    expect(contentsOf(folder)).toEqual({ ...OLD, c: 'edited' });
  });

  it('keeps permissions and links', () => {
    const folder = folderWith();
    writeFiles(folder, { a: 'old', b: 'old', real: 'old' });
    fs.chmodSync(join(folder, 'a'), 0o640);
    fs.symlinkSync('real', join(folder, 'c'));
    renew(folder);
    expect(contentsOf(folder)).toEqual({ ...NEW, real: 'new' });
    expect(fs.statSync(join(folder, 'a')).mode & 0o777).toBe(0o640);
  });
});
