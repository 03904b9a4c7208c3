import { Batch } from '../stream/batch.js';
import type { StreamWriter, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo, UnitPool } from '../stream/unit.js';
import { bondIn } from '../stream/blanks.js';
import { indexOfUnescaped } from '../stream/escapes.js';

export interface PretransferOptions {
  /** `-n`: each unit starts with a surface form, which is dropped. */
  readonly hasSurfaceForms: boolean;
  /** `-e`: a `~` between tags parts the members of a compound. */
  readonly splitsCompounds: boolean;
  /** Removes tags such as `<#1→2>`, which would be torn apart as if they began a queue. */
  readonly dropsDependencies: boolean;
}

/** One of the units that a multiword becomes. */
interface Part {
  readonly unit: Unit;
  /** The blank before it, unless it is the first. */
  readonly blank: string;
  readonly next: Part | undefined;
}

const NEEDS_WORK = /[+#~]/;
const DEPENDENCIES = /<#\d+→\d+>/g;

interface Piece {
  readonly blank: string;
  text: string;
}

/** The reference takes even an escaped `<` or `>` for a tag's. */
const LEMMA = /^(?:\\[^<]|[^\\<])*/;
const QUEUE = String.raw`#(?:\\[^<]|[^\\<+])*`;
const SEGMENT = new RegExp(String.raw`${QUEUE}|\\?<(?:\\[^>]|[^\\>#])*|\\?.`, 'gs');

/** Splits a word where `+` joins it, and moves its queues behind the first lemma. */
function splitWord(text: string, splitsCompounds: boolean): Piece[] {
  // The reference takes an escaped `$` for the end of the word, and copies the rest.
  const word = text.includes('$') ? text.slice(0, text.indexOf('$') - 1) : text;
  const [lemma = ''] = LEMMA.exec(word) ?? [];
  const segments: string[] = word.slice(lemma.length).match(SEGMENT) ?? [];
  const isQueue = (segment: string): boolean => segment.startsWith('#');
  let last = { blank: '', text: lemma + segments.filter(isQueue).join('') };
  const pieces = [last];
  for (const segment of segments) {
    if (segment === '+' || (segment === '~' && splitsCompounds)) {
      pieces.push((last = { blank: segment === '+' ? ' ' : '', text: '' }));
    } else if (segment !== '~' && !isQueue(segment)) {
      last.text += segment;
    }
  }
  last.text += text.slice(word.length);
  return pieces;
}

/** `apertium-pretransfer`. */
export class Pretransfer implements UnitStage {
  readonly reads = 'units';
  private readonly written = new Batch();
  private readonly pool = new UnitPool();
  private readonly parts = new UnitMemo((text) => this.split(text));

  constructor(
    private readonly out: StreamWriter,
    private readonly options: PretransferOptions,
  ) {}

  process({ blanks, units, length }: Batch): void {
    const { written } = this;
    const { hasSurfaceForms } = this.options;
    for (let index = 0; index < length; index++) {
      const unit = units[index];
      if (unit.isOneWord && !hasSurfaceForms) written.push(blanks[index], unit);
      else this.write(blanks[index], unit);
    }
    this.out.batch(written);
  }

  finish(tail: string): void {
    this.out.text(tail);
  }

  private write(blank: string, unit: Unit): void {
    const { written, parts } = this;
    if (unit.owner !== parts && !this.options.hasSurfaceForms && !NEEDS_WORK.test(unit.text)) {
      unit.isOneWord = true;
      return written.push(blank, unit);
    }
    const first = parts.of(unit);
    written.push(blank, first.unit);
    for (let part = first.next; part !== undefined; part = part.next) {
      written.push(part.blank + bondIn(blank), part.unit);
    }
  }

  private split(unitText: string): Part {
    const { hasSurfaceForms, splitsCompounds, dropsDependencies } = this.options;
    let text = hasSurfaceForms ? unitText.slice(indexOfUnescaped(unitText, '/') + 1) : unitText;
    if (dropsDependencies && text.includes('<#')) text = text.replace(DEPENDENCIES, '');
    if (!NEEDS_WORK.test(text)) return { unit: new Unit(text), blank: '', next: undefined };
    return splitWord(text, splitsCompounds).reduceRight<Part | undefined>(
      (next, piece) => ({ unit: this.pool.intern(piece.text), blank: piece.blank, next }),
      undefined,
    ) as Part;
  }
}
