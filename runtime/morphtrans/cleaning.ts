/** MorphTrans's `net`. */
import { ESCAPE, SUPERBLANK } from '../stream/blanks.js';
import { unescape } from '../stream/escapes.js';
import type { Text } from '../transfer/attributes.js';

const WHITE_SPACE = new RegExp(String.raw`(${ESCAPE}|${SUPERBLANK})|\s+`, 'gs');
const SUPERBLANK_OR_SPACE = new RegExp(String.raw`(${ESCAPE})|${SUPERBLANK}\]?| `, 'gs');

export function withoutTags(text: string): Text {
  return text.replace(/(\\.)|<[^>]*>/gs, '$1');
}

/** A blank without the white space outside its superblanks. */
export function formatIn(blank: string): Text {
  return blank.replace(WHITE_SPACE, '$1');
}

/** The user's own characters in a blank, such as a quotation mark. */
export function textIn(blank: string): string {
  return unescape(blank.replace(SUPERBLANK_OR_SPACE, '$1'));
}
