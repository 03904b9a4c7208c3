import { relative } from 'node:path';
import type { Finding, Sample } from '../../../runtime/workbench/protocol.js';
import { tidyDiagnostics } from '../../core/source/tidy.js';
import {
  type CompileError,
  isError,
  placeText,
  type Diagnostic,
} from '../../core/source/diagnostic.js';

const MOST_SHOWN = 100;

export function sampleOf<Item>(all: readonly Item[]): Sample<Item> {
  return { total: all.length, items: all.slice(0, MOST_SHOWN) };
}

/** Each once, errors first. */
export function findingsOf(diagnostics: readonly Diagnostic[], folder: string): Sample<Finding> {
  const sorted = tidyDiagnostics(diagnostics).toSorted(
    (one, other) => Number(isError(other)) - Number(isError(one)),
  );
  return sampleOf(
    sorted.map(({ severity, code, message, file, line = 0, excerpt }) => {
      const place = { file: relative(folder, file), line };
      return { severity, code, message, ...place, excerpt: excerpt?.text };
    }),
  );
}

export function describeFault({ diagnostics }: CompileError, folder: string): string {
  return diagnostics
    .filter(isError)
    .map((each) => `${placeText({ ...each, file: relative(folder, each.file) })}: ${each.message}`)
    .join('\n');
}
