import type { Batch } from '../stream/batch.js';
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

/** Splits a word where `+` joins it, and moves its queue behind the first lemma. */
function splitWord(text: string, splitsCompounds: boolean): Piece[] {
  const pieces: Piece[] = [{ blank: '', text: '' }];
  let lemma = '';
  let place: 'lemma' | 'tags' | 'queue' = 'lemma';
  let isInTag = false;
  // The reference takes an escaped `$` for the end of the word, and copies the rest.
  const end = text.includes('$') ? text.indexOf('$') - 1 : text.length;
  for (const token of text.slice(0, end).match(/\\?./gs) ?? []) {
    // It also takes an escaped `<` or `>` for a tag's.
    if (token.endsWith('<')) place = 'tags';
    if (token.endsWith('<') || token.endsWith('>')) isInTag = token.endsWith('<');
    if (token === '#' && place === 'tags') place = 'queue';
    const isBetweenTags = place === 'tags' && !isInTag;
    if (token === '+' && (isBetweenTags || place === 'queue')) {
      pieces.push({ blank: ' ', text: '' });
      place = 'tags';
    } else if (token === '~' && isBetweenTags) {
      if (splitsCompounds) pieces.push({ blank: '', text: '' });
    } else if (place === 'tags') {
      pieces[pieces.length - 1].text += token;
    } else {
      lemma += token;
    }
  }
  pieces[0].text = lemma + pieces[0].text;
  pieces[pieces.length - 1].text += text.slice(end);
  return pieces;
}

/** `apertium-pretransfer`. */
export class Pretransfer implements UnitStage {
  readonly reads = 'units';
  private readonly pool = new UnitPool();
  private readonly parts = new UnitMemo((text) => this.split(text));

  constructor(
    private readonly out: StreamWriter,
    private readonly options: PretransferOptions,
  ) {}

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      const first = this.parts.of(units[index]);
      this.out.unit(blanks[index], first.unit);
      for (let part = first.next; part !== undefined; part = part.next) {
        this.out.unit(part.blank + bondIn(blanks[index]), part.unit);
      }
    }
  }

  finish(tail: string): void {
    this.out.text(tail);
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
