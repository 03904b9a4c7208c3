// The mark before the letter of a menu's or a button's key, as in "_File", "Sa&ve" and "~Open".

import { codePointAt, isLetter } from '../text/characters.js';

const LONGEST_LABEL = 120;
/** Inside a word in small letters, an underscore more likely makes a name, such as `max_size`. */
const MARKED = [
  /(?<=^|[\s('"])[_&~](?=\p{L}(?!\p{L}*_))/u,
  /(?<=(?:^|[\s(-])\p{Lu}\p{Ll}*)_(?=\p{Ll}+(?![\p{L}\d_]))/u,
  /(?<=\p{L})&(?=\p{Ll})/u,
];

export interface Accelerated {
  /** The label without the mark. */
  readonly text: string;
  /** Puts the mark into a translation: at the same letter if it has that, and best at a word's start. */
  restore(translation: string): string;
}

function placeFor(letter: string, translation: string): number {
  const wanted = letter.toLowerCase();
  const places: number[] = [];
  for (let at = 0; at < translation.length; at++)
    if (translation.slice(at, at + letter.length).toLowerCase() === wanted) places.push(at);
  const found = places.find((at) => !isLetter(codePointAt(translation, at - 1))) ?? places.at(0);
  if (found !== undefined) return found;
  return Math.max(0, translation.search(/[a-z]/i.test(translation) ? /[a-z]/i : /\p{L}/u));
}

export function withoutAccelerator(label: string): Accelerated | undefined {
  if (
    label.length > LONGEST_LABEL ||
    !/[_&~]/.test(label) ||
    label.match(/[_&~](?=\p{L})/gu)?.length !== 1
  )
    return undefined;
  const index = Math.max(...MARKED.map((pattern) => label.search(pattern)));
  const mark = label[index];
  if (
    index < 0 ||
    label.includes('\n') ||
    (mark === '_' && label.lastIndexOf('_') !== label.indexOf('_'))
  )
    return undefined;
  const [letter] = label.slice(index + 1);
  return {
    text: label.slice(0, index) + label.slice(index + 1),
    restore(translation) {
      const at = placeFor(letter, translation);
      return translation.slice(0, at) + mark + translation.slice(at);
    },
  };
}
