// Most words of a text start no term. A bit for each first word shows that with no string made.

import { BACKSLASH, OPEN_ANGLE, SLASH, SPACE } from '../stream/escapes.js';

const BITS = 18;
const HYPHEN = 0x2d;
const QUEUE = 0x23;
/** Its small form has an ASCII letter. */
const DOTTED_CAPITAL_I = 0x130;

export class Sieve {
  private readonly bits = new Int32Array(1 << (BITS - 5));

  add(word: string): void {
    const bit = bitAt(word, 0, word.length);
    if (bit >= 0) this.bits[bit >> 5] |= 1 << bit;
  }

  /** False if no word that was added can be the one at `start` in a unit's text. */
  passes(unitText: string, start: number, end = unitText.length): boolean {
    const bit = bitAt(unitText, start, end);
    return bit < 0 || (this.bits[bit >> 5] & (1 << bit)) !== 0;
  }
}

/** Only ASCII counts, whose case is simple. -1 for a word with an escape. */
function bitAt(text: string, start: number, end: number): number {
  let hash = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (
      code === SLASH ||
      code === OPEN_ANGLE ||
      code === SPACE ||
      code === HYPHEN ||
      code === QUEUE
    )
      break;
    if (code === BACKSLASH || code === DOTTED_CAPITAL_I) return -1;
    if (code < 0x80) hash = Math.imul(hash ^ (code | 0x20), 0x2c1b3c6d);
  }
  return hash >>> (32 - BITS);
}
