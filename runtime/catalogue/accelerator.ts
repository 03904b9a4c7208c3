// The mark before the letter of a menu's or a button's key, as in "_File", "Sa&ve" and "~Open".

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

export function withoutAccelerator(label: string): Accelerated | undefined {
  if (label.length > LONGEST_LABEL || label.match(/[_&~](?=\p{L})/gu)?.length !== 1)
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
  const places = [
    new RegExp(String.raw`(?<!\p{L})${letter}`, 'iu'),
    new RegExp(letter, 'iu'),
    /[a-z]/i,
    /\p{L}/u,
  ];
  return {
    text: label.slice(0, index) + label.slice(index + 1),
    restore(translation) {
      const at =
        places.map((pattern) => translation.search(pattern)).find((each) => each >= 0) ?? 0;
      return translation.slice(0, at) + mark + translation.slice(at);
    },
  };
}
