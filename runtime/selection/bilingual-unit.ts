import { fieldEnd, fieldsOf } from '../stream/fields.js';
import { Unit } from '../stream/unit.js';

function formEnd(text: string, start: number): number {
  const slash = text.indexOf('/', start);
  const followsTag = slash > start + 1 && text[slash - 1] === '>' && text[slash - 2] !== '\\';
  return followsTag ? slash : fieldEnd(text, start, 'is part of the tag');
}

/** The source form of a unit's text, and then its translations. */
export function splitForms(text: string): string[] {
  return fieldsOf(text, 'is part of the tag');
}

/** The reference reads on past the end of such a unit, and so adds no slash there. */
function endsInsideTag(text: string): boolean {
  return /(?<!\\)</.test(text.slice(text.lastIndexOf('>') + 1));
}

/** A source form with its translations, as `lt-proc -b` writes them. Most are never cut apart. */
export class BilingualUnit {
  readonly sourceLength: number;
  readonly isAmbiguous: boolean;
  /** With all its translations. As in the reference, it gains a slash if it has none. */
  readonly whole: Unit;
  private narrowed: Map<string | number, Unit> | undefined = undefined;

  constructor(text: string) {
    const end = formEnd(text, 0);
    this.sourceLength = end;
    this.isAmbiguous = text.includes('/', end + 1) && formEnd(text, end + 1) < text.length;
    this.whole = new Unit(end === text.length && !endsInsideTag(text) ? `${text}/` : text);
  }

  source(): string {
    return this.whole.text.slice(0, this.sourceLength);
  }

  translations(): string[] {
    return splitForms(this.whole.text).slice(1);
  }

  /** The unit with only the translations at these indices. */
  keeping(kept: readonly number[]): Unit {
    const key = kept.length === 1 ? kept[0] : kept.join();
    let unit = (this.narrowed ??= new Map<string | number, Unit>()).get(key);
    if (unit === undefined) {
      const translations = this.translations();
      unit = new Unit([this.source(), ...kept.map((index) => translations[index])].join('/'));
      this.narrowed.set(key, unit);
    }
    return unit;
  }
}
