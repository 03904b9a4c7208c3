import { isAbsolute, relative } from 'node:path';
import colors from 'picocolors';
import { placeText, type Diagnostic } from '../core/source/diagnostic.js';

const paint = colors.createColors(process.stderr.isTTY === true && colors.isColorSupported);

/** A path as the user would type it. */
export function shortPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const fromHere = relative(process.cwd(), path) || '.';
  return fromHere.length < path.length ? fromHere : path;
}

function codeFrame({ line, excerpt }: Diagnostic): string {
  if (excerpt === undefined) return '';
  const text = excerpt.text.replace(/\p{Cc}/gu, ' ');
  const gutter = String(line ?? '').padStart(5);
  const caret = `${' '.repeat(excerpt.caret)}^`;
  return `${paint.dim(`${gutter} |`)} ${text}\n${paint.dim(`${' '.repeat(gutter.length)} |`)} ${caret}\n`;
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, code, file } = diagnostic;
  const place = paint.bold(placeText({ ...diagnostic, file: shortPath(file) }));
  const label = (severity === 'error' ? paint.red : paint.yellow)(severity);
  return `${place}: ${label}: ${message} ${paint.dim(`[${code}]`)}\n${codeFrame(diagnostic)}`;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  process.stderr.write(diagnostics.map(formatDiagnostic).join(''));
}
