import type { Batch } from '../stream/batch.js';
import type { StreamWriter, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo } from '../stream/unit.js';

function squeeze(text: string): string {
  return text !== ' ' && text.includes('  ') ? text.replace(/ {2,}/g, ' ') : text;
}

/** `apertium-posttransfer`: makes one space of each run, inside superblanks and units too. */
export class Posttransfer implements UnitStage {
  readonly reads = 'units';
  private readonly squeezed = new UnitMemo((text) => new Unit(squeeze(text)));

  constructor(private readonly out: StreamWriter) {}

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      this.out.unit(squeeze(blanks[index]), this.squeezed.of(units[index]));
    }
  }

  finish(tail: string): void {
    this.out.text(squeeze(tail));
  }
}
