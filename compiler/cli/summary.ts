import { basename } from 'node:path';
import type { Artefact } from '../build/builder.js';
import type { Diagnostic } from '../core/source/diagnostic.js';
import { printDiagnostics, shortPath } from './report.js';

const MOST_WARNINGS = 5;

/** A build is not the place to read hundreds. */
export function printSomeWarnings(warnings: readonly Diagnostic[]): void {
  printDiagnostics(warnings.slice(0, MOST_WARNINGS));
  const more = warnings.length - MOST_WARNINGS;
  if (more > 0) console.error(`${more} more warning(s); "pairsmith check" shows them all`);
}

/** Prints each warning once, however often it comes. */
export function warningPrinter(): (warning: Diagnostic) => void {
  const told = new Set<string>();
  return (warning) => {
    if (!told.has(warning.message)) printDiagnostics([warning]);
    told.add(warning.message);
  };
}

/** Which source fed each stage. */
export function stageTable({ mode, folder, stages }: Artefact): string {
  const widest = (texts: string[]): number => Math.max(...texts.map((text) => text.length));
  const roleWidth = widest(stages.map(({ role }) => role));
  const commandWidth = widest(stages.map(({ command }) => command));
  const rows = stages.map(({ role, command, sources }) => {
    const files = sources.map((path) => basename(path)).join(', ');
    return `  ${role.padEnd(roleWidth)}  ${command.padEnd(commandWidth)}  ${files}`.trimEnd();
  });
  return [`${mode} -> ${shortPath(folder)}`, ...rows].join('\n');
}

export function builtLine({ mode, milliseconds }: Artefact): string {
  return `built ${mode} in ${milliseconds} ms`;
}
