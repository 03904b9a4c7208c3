// A number made from the first letters of a segment. It is the same for every spelling that `keyOf`
// takes for that segment, with or without its final stop, and for the segment's first sentence.

import { STOPS } from '../text/sentences.js';

const LETTERS = 16;

/** What a character adds, where that is not the code of a letter. 0 is for one not met yet. */
const enum Share {
  Nothing = 1,
  End,
}

/** A Korean syllable may be written as its parts, of which only the first counts. */
const COUNTS = /^(?![\u1160-\u11ff])[\p{L}\p{N}]/u;

const shares = new Uint16Array(0x10000);

function shareOf(code: number): number {
  const character = String.fromCharCode(code);
  if (STOPS.includes(character)) return Share.End;
  const bare = character.normalize('NFD')[0];
  return COUNTS.test(bare) ? bare.charCodeAt(0) : Share.Nothing;
}

function mix(hash: number, share: number): number {
  return (Math.imul(hash, 31) + share) & 0x3fffffff;
}

export function fingerprint(text: string, start = 0, end = text.length): number {
  let hash = 0;
  for (let index = start, left = LETTERS; index < end && left > 0; index++) {
    const code = text.charCodeAt(index);
    const share = (shares[code] ||= shareOf(code));
    if (share === Share.End) break;
    if (share === Share.Nothing) continue;
    hash = mix(hash, share);
    left--;
  }
  return hash;
}

/** Whether this, after an `&`, stands for one of XML's own signs. They add nothing, as `&` does. */
function namesSign(bytes: Uint8Array, start: number, end: number): boolean {
  let name = '';
  while (start < end) name += String.fromCharCode(bytes[start++]);
  return /^(?:quot|apos|amp|lt|gt|#3[489]);$/.test(name);
}

/** The same for well-formed XML in UTF-8, or -1 if a tag or an unusual reference is in the way. */
export function fingerprintOfXml(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let index = start, left = LETTERS; index < end && left > 0;) {
    let code = bytes[index++];
    if (code === 0x3c) return -1;
    if (code === 0x26) {
      const start = index;
      while (bytes[index++] !== 0x3b);
      if (!namesSign(bytes, start, index)) return -1;
    } else if (code >= 0x80) {
      if (code < 0xc0 || code >= 0xf0) continue;
      const lead = code < 0xe0 ? code & 0x1f : ((code & 0xf) << 6) | (bytes[index++] & 0x3f);
      code = (lead << 6) | (bytes[index++] & 0x3f);
    }
    const share = (shares[code] ||= shareOf(code));
    if (share === Share.End) break;
    if (share === Share.Nothing) continue;
    hash = mix(hash, share);
    left--;
  }
  return hash;
}
