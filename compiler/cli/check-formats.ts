import { relative } from 'node:path';
import { isError, type Diagnostic } from '../core/source/diagnostic.js';
import { printDiagnostics, shortPath } from './report.js';

const SHOWN_OF_A_KIND = 3;

type Printer = (diagnostics: readonly Diagnostic[], all: boolean) => void;

/** Shows every error, but unless `all` is set, only the first few warnings with each code. */
function capped(print: (diagnostics: readonly Diagnostic[]) => void): Printer {
  return (diagnostics, all) => {
    const counts = new Map<string, number>();
    const isShown = (diagnostic: Diagnostic): boolean => {
      if (all || isError(diagnostic)) return true;
      const earlier = counts.get(diagnostic.code) ?? 0;
      counts.set(diagnostic.code, earlier + 1);
      return earlier < SHOWN_OF_A_KIND;
    };
    print(diagnostics.filter(isShown));
    const hidden = [...counts].filter(([, count]) => count > SHOWN_OF_A_KIND);
    const list = hidden.map(([code, count]) => `${count - SHOWN_OF_A_KIND} ${code}`).join(', ');
    if (hidden.length > 0) console.error(`--all shows the rest: ${list}`);
  };
}

function printJson(diagnostics: readonly Diagnostic[]): void {
  const findings = diagnostics.map(({ file, line, column, severity, code, message }) => {
    return { file: shortPath(file), line, column, severity, code, message };
  });
  console.log(JSON.stringify(findings, undefined, 2));
}

/** A workflow command of GitHub Actions, which wants paths from the root of the checkout. */
function annotation({ file, line, column, severity, code, message }: Diagnostic): string {
  const path = relative(process.env.GITHUB_WORKSPACE ?? '.', file) || '.';
  const place = line === undefined ? '' : `,line=${line},col=${column}`;
  const properties = `file=${path.replace(/[%\r\n:,]/g, encodeURIComponent)}${place},title=${code}`;
  return `::${severity} ${properties}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}

export const CHECK_FORMATS = {
  text: capped(printDiagnostics),
  json: printJson,
  github: capped((diagnostics) => process.stdout.write(diagnostics.map(annotation).join(''))),
} satisfies Record<string, Printer>;

export type CheckFormat = keyof typeof CHECK_FORMATS;
