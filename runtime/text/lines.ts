import { isTranslationError, TranslationError } from '../errors.js';

/** Tells the line of an offset, counted from 1. It is quick while the offsets grow. */
export function lineCounter(text: string): (offset: number) => number {
  let [line, counted] = [1, 0];
  return (offset) => {
    if (offset < counted) [line, counted] = [1, 0];
    for (let end; (end = text.indexOf('\n', counted)) >= 0 && end < offset; counted = end + 1)
      line++;
    return line;
  };
}

export function faultAt(text: string, offset: number, cause: string): TranslationError {
  return new TranslationError(`Line ${lineCounter(text)(offset)}: ${cause}.`);
}

/** Runs `read`, and says in its faults which file they are about. */
export function naming<Value>(file: string, read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    throw new TranslationError(`In ${file}: ${cause.message}`);
  }
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

/** The white space before `offset`, if nothing else stands before it on its line. */
export function indentAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || text[start - 1] === '\n' ? text.slice(start, offset) : undefined;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The text from `start` to `end` with its edits, which do not overlap. */
export function applyEdits(
  text: string,
  edits: readonly Edit[],
  start = 0,
  end = text.length,
): string {
  let edited = '';
  for (const edit of [...edits].sort((one, other) => one.start - other.start)) {
    edited += text.slice(start, edit.start) + edit.text;
    start = edit.end;
  }
  return edited + text.slice(start, end);
}
