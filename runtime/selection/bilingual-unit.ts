import { Unit } from '../stream/unit.js';

const BACKSLASH = 0x5c;
const SLASH = 0x2f;
const TAG_START = 0x3c;

/** Where the form at `start` ends: at a slash that is neither escaped nor inside a tag. */
function formEnd(text: string, start: number): number {
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === SLASH) return index;
    if (code === BACKSLASH) index++;
    else if (code === TAG_START) index = Math.max(index, text.indexOf('>', index));
  }
  return text.length;
}

/** The source form of a unit's text, and then its translations. */
export function splitForms(text: string): string[] {
  const forms: string[] = [];
  for (let start = 0; start <= text.length;) {
    const end = formEnd(text, start);
    forms.push(text.slice(start, end));
    start = end + 1;
  }
  return forms;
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
