import { basename } from 'node:path';

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A place in a source file. */
export interface Location {
  readonly source: SourceFile;
  readonly offset: number;
}

/** The decoded text of a file, with `\n` for every line end. */
export class SourceFile {
  /** What generated code calls the file: a path would tie the artefact to one machine. */
  readonly name: string;
  readonly text: string;
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.name = basename(path);
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }

  at(offset: number): Location {
    return { source: this, offset };
  }

  /** Where the author wrote what stands at `offset`: only the path, if the line cannot be told. */
  originOf(offset: number): Location | string {
    return this.at(offset);
  }

  /** Both count from 1. */
  positionOf(offset: number): Position {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  offsetOf({ line, column }: Position): number {
    return Math.min((this.starts()[line - 1] ?? this.text.length) + column - 1, this.text.length);
  }

  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  private starts(): number[] {
    if (this.lineStarts === undefined) {
      this.lineStarts = [0];
      for (let end = this.text.indexOf('\n'); end >= 0; end = this.text.indexOf('\n', end + 1)) {
        this.lineStarts.push(end + 1);
      }
    }
    return this.lineStarts;
  }
}

export function lineOf({ source, offset }: Location): number {
  return source.positionOf(offset).line;
}
