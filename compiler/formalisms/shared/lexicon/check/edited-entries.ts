import { everyVariant, type Resource } from '../../../../core/resource.js';
import { CompileError, type Diagnostic } from '../../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import { Planner, type CompileOptions } from '../compile/plan.js';
import type { Dictionary, Entry, EntryList, Part } from '../model.js';
import { readDictionary } from '../read.js';

const PLAIN: CompileOptions = { direction: 'lr', variants: everyVariant([]) };

function optionsOf(uses: readonly Resource[]): CompileOptions[] {
  const all = uses.flatMap((use): CompileOptions[] => {
    if (use.kind !== 'lt-comp') return [];
    return [{ direction: use.direction, variants: use.variants, filter: use.source.variants }];
  });
  const distinct = new Map(all.map((options) => [JSON.stringify(options), options]));
  return all.length === 0 ? [PLAIN] : [...distinct.values()];
}

/** The compiler's own findings on a dictionary's entries, at the cost of those that were edited. */
export class EntryChecker {
  private last: Dictionary | undefined;
  /** The reader keeps the very `parts` of each entry that an edit did not touch. */
  private sound = new WeakSet<readonly Part[]>();
  /** What the soundness of an entry depends on, besides the entry. */
  private basis = '';

  check(source: SourceFile, uses: readonly Resource[]): Diagnostic[] {
    const found: Diagnostic[] = [];
    try {
      const dictionary = readDictionary(source, (fault) => found.push(fault), this.last);
      if (found.length === 0) this.last = dictionary;
      return found.concat(this.checkEntries(dictionary, optionsOf(uses)));
    } catch (cause) {
      if (cause instanceof CompileError) return found.concat(cause.diagnostics);
      throw cause;
    }
  }

  private checkEntries(dictionary: Dictionary, all: readonly CompileOptions[]): Diagnostic[] {
    const { tags, paradigms, sections, source } = dictionary;
    const basis = JSON.stringify([
      all,
      [tags, paradigms].map((list) => list.map(({ name }) => name)),
    ]);
    if (basis !== this.basis) [this.basis, this.sound] = [basis, new WeakSet()];
    const doubtful = (list: EntryList): EntryList => {
      return { ...list, entries: list.entries.filter(({ parts }) => !this.sound.has(parts)) };
    };
    const edited = { paradigms: paradigms.map(doubtful), sections: sections.map(doubtful) };
    // An entry that uses a paradigm with no entries would be passed over.
    const empty: Entry = {
      ...source.at(0),
      length: 0,
      attributes: {},
      group: undefined,
      parts: [],
      faults: [],
    };
    const filled = edited.paradigms.map((each) => ({ ...each, entries: [...each.entries, empty] }));
    const found: Diagnostic[] = [];
    for (const options of all) {
      const planner = new Planner({ ...dictionary, ...edited, paradigms: filled }, options, found);
      for (const section of edited.sections) planner.planSection(section);
    }
    const faultyLines = new Set(found.map(({ line }) => line));
    for (const { entries } of [...edited.paradigms, ...edited.sections]) {
      for (const entry of entries) if (!touches(entry, faultyLines)) this.sound.add(entry.parts);
    }
    return found;
  }
}

function touches({ source, offset, length }: Entry, lines: ReadonlySet<unknown>): boolean {
  if (lines.size === 0) return false;
  const last = source.positionOf(offset + length).line;
  for (let { line } = source.positionOf(offset); line <= last; line++) {
    if (lines.has(line)) return true;
  }
  return false;
}
