import { plainPath } from '../core/made-file.js';
import { CompileError } from '../core/source/diagnostic.js';
import { SourceFile, type Location } from '../core/source/source-file.js';
import type { MadeEntry } from './file-store.js';

/** The numbers of a text's lines, by what they say. Indentation does not count. */
type LineIndex = Map<string, number[]>;

const indexes = new WeakMap<SourceFile, LineIndex>();

function linesSaying(text: string, source: SourceFile): readonly number[] {
  let index = indexes.get(source);
  if (index === undefined) {
    indexes.set(source, (index = new Map()));
    for (const [before, line] of source.text.split('\n').entries()) {
      const known = index.get(line.trim());
      if (known === undefined) index.set(line.trim(), [before + 1]);
      else known.push(before + 1);
    }
  }
  return index.get(text.trim()) ?? [];
}

/** The text of a made file, which knows where the author wrote its lines. */
export class MadeSource extends SourceFile {
  constructor(
    { path, text }: SourceFile,
    private readonly entry: MadeEntry,
    private readonly read: (path: string) => SourceFile,
  ) {
    super(path, text);
  }

  override originOf(offset: number): Location | string {
    const { line, column } = this.positionOf(offset);
    const found = this.entry.lines === undefined ? this.byText(line) : this.byRuns(line);
    if (found === undefined) return this.entry.sources[0] ?? plainPath(this.path);
    const [source, number] = found;
    const [made, written] = [this.lineText(line), source.lineText(number)];
    const shift = written.search(/\S|$/) - made.search(/\S|$/);
    const at = Math.max(1, Math.min(column + shift, written.length + 1));
    return source.originOf(source.offsetOf({ line: number, column: at }));
  }

  private byRuns(wanted: number): [SourceFile, number] | undefined {
    let first = 1;
    for (const { path, line, count } of this.entry.lines ?? []) {
      if (wanted < first + count) {
        const source = path === undefined ? undefined : this.readIfText(path);
        return source && [source, line + wanted - first];
      }
      first += count;
    }
    return undefined;
  }

  /** A line that stands as often in the author's file as here is told by its rank. */
  private byText(line: number): [SourceFile, number] | undefined {
    const text = this.lineText(line);
    const here = linesSaying(text, this);
    for (const path of this.entry.sources) {
      const source = this.readIfText(path);
      const there = source === undefined ? [] : linesSaying(text, source);
      if (there.length === 1) return source && [source, there[0]];
      if (there.length === here.length) return source && [source, there[here.indexOf(line)]];
    }
    return undefined;
  }

  private readIfText(path: string): SourceFile | undefined {
    try {
      return this.read(path);
    } catch (cause) {
      if (cause instanceof CompileError) return undefined;
      throw cause;
    }
  }
}
