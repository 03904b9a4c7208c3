const ESCAPE_OR_SUPERBLANK = /\\.|\[\[(?:\\.|[^\\\]]|\](?!\]))*\]\]|\[(?:\\.|[^\\\]])*\]/gs;

/** The word-bound blank, such as `[[t:b:1]]`, with which `blank` ends; or nothing. */
export function boundBlankOf(blank: string): string {
  if (blank.length < '[[]]'.length || !blank.endsWith(']]')) return '';
  const last = blank.match(ESCAPE_OR_SUPERBLANK)?.at(-1) ?? '';
  return last.startsWith('[[') && last.endsWith(']]') && blank.endsWith(last) ? last : '';
}

/** One word-bound blank with the formats of both. */
export function mergeBoundBlanks(first: string, second: string): string {
  if (first === '' || second === '') return first + second;
  return `${first.slice(0, -']]'.length)}; ${second.slice('[['.length)}`;
}
