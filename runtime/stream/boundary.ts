import { Batch } from './batch.js';
import { StreamScanner } from './scanner.js';
import type { Ending, Stage, StreamWriter, TextStage, UnitStage } from './stage.js';
import type { Unit } from './unit.js';

/** Holds what one stage has written until the next one reads it. */
export interface Boundary extends StreamWriter {
  /** What `deliver` would hand on, as stream text. */
  peek(): string;
  deliver(): void;
  /** Ends the document for the reading stage, and returns the text that only this hands on. */
  finish(ending: Ending): string;
}

export function boundaryBefore(reader: Stage): Boundary {
  return reader.reads === 'text' ? new TextBoundary(reader) : new UnitBoundary(reader);
}

class UnitBoundary implements Boundary {
  private readonly held = new Batch();
  private readonly scanner: StreamScanner;

  constructor(private readonly reader: UnitStage) {
    this.scanner = new StreamScanner(reader.reads === 'chunks', this.held);
  }

  unit(blank: string, unit: Unit): void {
    const scanner = this.scanner;
    if (scanner.isOpen) {
      scanner.scan(`${blank}^${unit.text}$`);
    } else if (scanner.blank === '') {
      this.held.push(blank, unit);
    } else {
      this.held.push(scanner.blank + blank, unit);
      scanner.blank = '';
    }
  }

  batch(batch: Batch): void {
    const { held, scanner } = this;
    const { blanks, units, length } = batch;
    if (held.length > 0 || length === 0 || scanner.isOpen) {
      for (let index = 0; index < length; index++) this.unit(blanks[index], units[index]);
      batch.length = 0;
    } else {
      blanks[0] = scanner.blank + blanks[0];
      scanner.blank = '';
      held.swapWith(batch);
    }
  }

  blank(text: string): void {
    if (this.scanner.isOpen) this.scanner.scan(text);
    else this.scanner.blank += text;
  }

  text(raw: string): void {
    this.scanner.scan(raw);
  }

  peek(): string {
    return this.held.toString();
  }

  deliver(): void {
    if (this.held.length === 0) return;
    this.reader.process(this.held);
    this.held.length = 0;
  }

  finish(ending: Ending): string {
    const tail = this.scanner.takeTail();
    this.reader.finish(tail, ending);
    return tail;
  }
}

class TextBoundary implements Boundary {
  private written = '';

  constructor(private readonly reader: TextStage) {}

  unit(blank: string, unit: Unit): void {
    this.written += `${blank}^${unit.text}$`;
  }

  batch(batch: Batch): void {
    this.written += batch.toString();
    batch.length = 0;
  }

  blank(text: string): void {
    this.written += text;
  }

  text(raw: string): void {
    this.written += raw;
  }

  peek(): string {
    return this.written;
  }

  deliver(): void {
    const text = this.written;
    this.written = '';
    if (text !== '') this.reader.process(text);
  }

  finish(ending: Ending): string {
    this.reader.finish(ending);
    return '';
  }
}
