import { escapeText } from '../../../../runtime/stream/escapes.js';
import { fieldEnd } from '../../../../runtime/stream/fields.js';
import type { CompiledDictionary } from '../../shared/lexicon/compiled.js';
import { createAnalyser } from '../../shared/lexicon/look-up.js';

/** Analyses plain text as `lt-proc -w` would. */
export class TextAnalyser {
  private readonly analyse: (stream: string) => string[];

  constructor(dictionary: CompiledDictionary) {
    this.analyse = createAnalyser(dictionary, { dictionaryCase: true });
  }

  /** The texts of its units. */
  unitsOf(text: string): string[] {
    return this.analyse(`${escapeText(text.replaceAll('\0', ' '))}\n`);
  }

  /** The unit for a surface form that is spelt as in the stream, unless it makes several or none. */
  unitOf(surface: string): string | undefined {
    const plain = surface.replace(/\\(.)/gs, '$1');
    const units = this.unitsOf(plain);
    const isWhole =
      units.length === 1 && units[0].slice(0, fieldEnd(units[0], 0)) === escapeText(plain);
    return isWhole ? units[0] : undefined;
  }
}
