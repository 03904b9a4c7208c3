import { plainPath } from '../made-file.js';
import { placeText, type Diagnostic } from './diagnostic.js';

/** Each finding once, in the order of its file. */
export function tidyDiagnostics(reported: readonly Diagnostic[]): Diagnostic[] {
  const diagnostics = reported.map((each) => ({ ...each, file: plainPath(each.file) }));
  const distinct = new Map(diagnostics.map((each) => [`${placeText(each)} ${each.message}`, each]));
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  return [...distinct.values()].sort(
    (left, right) =>
      files.indexOf(left.file) - files.indexOf(right.file) || (left.line ?? 0) - (right.line ?? 0),
  );
}
