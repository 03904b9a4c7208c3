import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Workspace } from '../../compiler/build/workspace.js';
import { Compilation } from '../../compiler/formalisms/shared/lexicon/compile.js';
import { emitTables } from '../../compiler/formalisms/shared/lexicon/emit-tables.js';
import { loadDictionary } from '../../compiler/formalisms/shared/lexicon/load.js';
import { readDictionary } from '../../compiler/formalisms/shared/lexicon/read.js';
import { everyVariant } from '../../compiler/core/resource.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { listing } from '../support/transducers.js';
import { ACX, anyEntry, anyParadigms, dix, entry, file, pardef, recipe } from './sources.js';

/** What a build gives: its tables and its listing, or its errors. */
function outcome(resource, workspace: Workspace) {
  try {
    const dictionary = loadDictionary(resource, workspace.createContext());
    return [emitTables(dictionary), listing(dictionary)];
  } catch (cause) {
    if (cause.name !== 'CompileError') throw cause;
    return cause.message;
  }
}

function expectSameAsCold(versions: string[], settings = {}) {
  const { path } = file('');
  const resource = recipe(path, settings);
  const watching = new Workspace({ incremental: true });
  for (const version of versions) {
    writeFileSync(path, version);
    watching.refresh();
    const [rebuilt, cold] = [watching, new Workspace()].map((each) => outcome(resource, each));
    expect(JSON.stringify(rebuilt)).toBe(JSON.stringify(cold));
  }
}

describe('a rebuild', () => {
  it('gives what a cold build does, after any edits of entries', () => {
    const acx = file(ACX, 'test.acx');
    const entries = (maxLength: number) => fc.array(anyEntry(true), { maxLength });
    const edits = fc.array(fc.tuple(fc.nat(6), fc.nat(2), entries(2)), {
      minLength: 3,
      maxLength: 4,
    });
    fc.assert(
      fc.property(anyParadigms(true), entries(8), edits, (paradigms, first, splices) => {
        const list = [...first];
        const versions = [dix(list.join(''), paradigms)];
        for (const [start, count, added] of splices) {
          list.splice(start, count, ...added);
          versions.push(dix(list.join(''), paradigms));
        }
        expectSameAsCold(versions, { acx });
      }),
      { numRuns: 100 },
    );
  });

  it('follows edits of paradigms, symbols, comments and markup, and recovers from errors', () => {
    const first = dix(
      `<e><i>a</i><par n="p"/></e>\n${entry('b', 'b{v}')}${entry('c', 'c{pl}')}<!-- -->`,
      pardef('p', entry('', '{n}')),
    );
    const edits = [
      ['<l></l>', '<l>s</l>'],
      ['<sdef n="v"/>', ''],
      ['<e><i>a', '<!-- <e><i>a'],
      ['<par n="p"/></e>', '<par n="p"/></e><x/>'],
      ['<par n="p"/></e>', '<par n="p"/>'],
      ['<par n="p"/></e>', '<par n="p"/></e></section><section id="b" type="postblank">'],
      ['<i>a</i>', '<i><b/></i>'],
    ];
    expectSameAsCold(edits.flatMap(([from, to]) => [first, first.replace(from, to)]));
  });

  it('keeps the entries and the work that an edit does not touch', () => {
    const read = (middle: string, previous?) => {
      const text = dix(entry('a', 'a') + entry(middle, 'b') + entry('c', 'c'));
      return readDictionary(new SourceFile('test.dix', text), expect.unreachable, previous);
    };
    const before = read('b');
    const after = read('xyz', before);
    const kept = after.sections[0].entries.map(
      ({ parts }, index) => parts === before.sections[0].entries[index].parts,
    );
    expect(kept).toEqual([true, false, true]);
    const compilation = new Compilation(before, { direction: 'lr', variants: everyVariant([]) });
    expect(compilation.update(after)).toBe(true);
  });
});
