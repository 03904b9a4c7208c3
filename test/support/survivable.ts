import { attempt } from './command.js';

/** The reference buffers its output, so it dies at most this many lines after the last it wrote. */
const MOST_LINES_AHEAD = 300;

const linesOf = (text: string) => text.split(/(?<=\n)/);

/** `text` without the lines on which `apertium MODE` crashes. */
export function survivableText(mode: string, text: string): string {
  const { status, stdout } = attempt(['apertium', mode], text);
  if (status === 0) return text;
  const lines = linesOf(text);
  const written = Math.max(0, linesOf(stdout).length - 1);
  const ahead = lines.slice(written, written + MOST_LINES_AHEAD);
  const fatal = written + ahead.findIndex((line) => attempt(['apertium', mode], line).status !== 0);
  if (fatal < written)
    throw new Error(`${mode} crashes after line ${written}, but on no line alone`);
  return lines.slice(0, fatal).join('') + survivableText(mode, lines.slice(fatal + 1).join(''));
}
