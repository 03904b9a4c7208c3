import { attempt } from './command.js';

/** The reference buffers its output, so it dies at most this many lines after the last it wrote. */
const MOST_LINES_AHEAD = 300;
/** A crash may need the variables that earlier lines have set. */
const LINES_BEFORE = 50;

const linesOf = (text: string) => text.split(/(?<=\n)/);

/** How many whole lines the reference writes. A stage may die and leave it the status 0. */
function linesWritten(mode: string, lines: readonly string[]) {
  return attempt(['apertium', mode], lines.join('')).stdout.split('\n').length - 1;
}

/** The last of the fewest lines, from `start` on, that the reference does not get through. */
function fatalLine(mode: string, lines: readonly string[], start: number, written: number) {
  const dies = (end: number) => linesWritten(mode, lines.slice(start, end)) < end - start;
  let [safe, fatal] = [start, Math.min(lines.length, written + MOST_LINES_AHEAD)];
  if (!dies(fatal)) throw new Error(`${mode} crashes after line ${written}, but not near it alone`);
  while (fatal - safe > 1) {
    const middle = (safe + fatal) >> 1;
    if (dies(middle)) fatal = middle;
    else safe = middle;
  }
  return safe;
}

/** `text` without the lines on which `apertium MODE` crashes. */
export function survivableText(mode: string, text: string): string {
  const lines = linesOf(text);
  for (let start = 0; ;) {
    const written = start + linesWritten(mode, lines.slice(start));
    if (written === lines.length) return lines.join('');
    start = Math.max(0, written - LINES_BEFORE);
    lines.splice(fatalLine(mode, lines, start, written), 1);
  }
}
