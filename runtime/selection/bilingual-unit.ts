import { Unit } from '../stream/unit.js';

const BACKSLASH = 0x5c;
const SLASH = 0x2f;
const TAG_START = 0x3c;

/** The forms of a unit's text, cut at each slash that is neither escaped nor inside a tag. */
export function splitForms(text: string): string[] {
  const forms: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === BACKSLASH) {
      index++;
    } else if (code === TAG_START) {
      index = Math.max(index, text.indexOf('>', index));
    } else if (code === SLASH) {
      forms.push(text.slice(start, index));
      start = index + 1;
    }
  }
  forms.push(text.slice(start));
  return forms;
}

/** The reference reads on past the end of such a unit, and so adds no slash there. */
function endsInsideTag(text: string): boolean {
  return /(?<!\\)</.test(text.slice(text.lastIndexOf('>') + 1));
}

/** A source form with its translations, as `lt-proc -b` writes them. */
export class BilingualUnit {
  readonly source: string;
  readonly translations: readonly string[];
  /** With all its translations. Like the reference, it gains a slash if it has none. */
  readonly whole: Unit;
  private narrowed: Map<string | number, Unit> | undefined = undefined;

  constructor(text: string) {
    const forms = splitForms(text);
    this.whole = new Unit(forms.length === 1 && !endsInsideTag(text) ? `${text}/` : text);
    this.source = forms[0];
    this.translations = forms.slice(1);
  }

  /** The unit with only the translations at these indices. */
  keeping(kept: readonly number[]): Unit {
    const key = kept.length === 1 ? kept[0] : kept.join();
    let unit = (this.narrowed ??= new Map<string | number, Unit>()).get(key);
    if (unit === undefined) {
      unit = new Unit([this.source, ...kept.map((index) => this.translations[index])].join('/'));
      this.narrowed.set(key, unit);
    }
    return unit;
  }
}
