import type { Finding } from '../../runtime/proofing/checker-api.js';

const AROUND = 40;

/** Control characters must not reach a terminal, and a tab would move the underline. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].length;
}

function frame(text: string, lineStart: number, { offset, length }: Finding): string {
  const before = text.slice(Math.max(lineStart, offset - AROUND), offset);
  const [rest] = text.slice(offset, offset + length + AROUND).split(/[\r\n]/);
  const underline = ' '.repeat(widthOf(before)) + '^'.repeat(widthOf(rest.slice(0, length)));
  return `  ${printable(before + rest)}\n  ${underline}\n`;
}

/** Each finding as a compiler would print it. They are in the order of `text`. */
export function* describeFindings(
  file: string,
  text: string,
  findings: readonly Finding[],
): Generator<string> {
  let [line, lineStart, lineEnd] = [1, 0, text.indexOf('\n')];
  for (const finding of findings) {
    const { offset, kind, rule, message, replacements } = finding;
    while (lineEnd >= 0 && lineEnd < offset) {
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, text.indexOf('\n', lineEnd + 1)];
    }
    const place = `${file}:${line}:${offset - lineStart + 1}`;
    const mends = replacements.length === 0 ? '' : `  -> ${printable(replacements.join(' | '))}\n`;
    yield `${place}: error: ${message} [${kind}/${rule}]\n${frame(text, lineStart, finding)}${mends}`;
  }
}
