import { pathToFileURL } from 'node:url';
import type { Location, Position, Range } from 'vscode-languageserver';
import type { EditorSupport, Mention, Scan, Span } from '../../core/editor/support.js';
import type { SourceFile } from '../../core/source/source-file.js';

export function contains({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** One version of a source, from the editor or from the disk. It is scanned on demand, and once. */
export class Document {
  readonly path: string;
  readonly text: string;
  readonly uri: string;
  private scanned: Scan | undefined;
  private defined: readonly Mention[] | undefined;

  /** @param uri As the editor spells it, for a file that is open there. */
  constructor(
    readonly source: SourceFile,
    readonly support: EditorSupport,
    uri?: string,
  ) {
    this.path = source.path;
    this.text = source.text;
    this.uri = uri ?? pathToFileURL(source.path).href;
  }

  get scan(): Scan {
    return (this.scanned ??= this.support.scan(this.text));
  }

  get definitions(): readonly Mention[] {
    return (this.defined ??=
      this.support.definitionsIn?.(this.text) ?? this.scan.mentions.filter(({ body }) => body));
  }

  mentionAt(offset: number): Mention | undefined {
    const near = this.support.mentionsAround?.(this.text, offset) ?? this.scan.mentions;
    return near.find((mention) => contains(mention, offset));
  }

  spell(name: string): string {
    return this.support.spell?.(name) ?? name;
  }

  offsetAt({ line, character }: Position): number {
    return this.source.offsetOf({ line: line + 1, column: character + 1 });
  }

  positionAt(offset: number): Position {
    const { line, column } = this.source.positionOf(offset);
    return { line: line - 1, character: column - 1 };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uri, range: this.rangeOf(span) };
  }
}
