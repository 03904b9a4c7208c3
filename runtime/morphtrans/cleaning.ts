/** MorphTrans's `net`. */
import type { Text } from '../transfer/attributes.js';

const ESCAPE_OR_SUPERBLANK = String.raw`(\\.|\[[^\\\]]*(?:\\.[^\\\]]*)*\])`;
const WHITE_SPACE = new RegExp(String.raw`${ESCAPE_OR_SUPERBLANK}|\s+`, 'gs');
const SUPERBLANK_OR_SPACE = /(\\.)|\[[^\\\]]*(?:\\.[^\\\]]*)*\]\]?| /gs;

export function withoutTags(text: string): Text {
  return text.replace(/(\\.)|<[^>]*>/gs, '$1');
}

/** A blank without the white space outside its superblanks. */
export function formatIn(blank: string): Text {
  return blank.replace(WHITE_SPACE, '$1');
}

/** The user's own characters in a blank, such as a quotation mark. */
export function textIn(blank: string): string {
  return blank.replace(SUPERBLANK_OR_SPACE, '$1').replace(/\\(.)/gs, '$1');
}
