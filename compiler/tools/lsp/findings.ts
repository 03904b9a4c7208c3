import { pathToFileURL } from 'node:url';
import { DiagnosticSeverity, type Diagnostic as Marker } from 'vscode-languageserver';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { isError, type Diagnostic } from '../../core/source/diagnostic.js';
import type { Document } from './document.js';

/** A tag of XML, or else a word. */
const UNDERLINED = /^(<[^<>]*>|[^\s();]+)/;

function markerOf(diagnostic: Diagnostic): Marker {
  const { line = 1, column = 1, excerpt, code, message } = diagnostic;
  const length = UNDERLINED.exec(excerpt?.text.slice(excerpt.caret) ?? '')?.[0].length ?? 1;
  const start = { line: line - 1, character: column - 1 };
  return {
    range: { start, end: { ...start, character: start.character + length } },
    severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'pairsmith',
    code,
    message,
  };
}

export function keyOf({ line, column, code }: Diagnostic): string {
  return `${line}:${column} ${code}`;
}

export function publication(
  path: string,
  document: Document | undefined,
  diagnostics: readonly Diagnostic[],
): PublishDiagnosticsParams {
  const distinct = new Map(diagnostics.map((each) => [keyOf(each) + each.message, each]));
  return {
    uri: document?.uri ?? pathToFileURL(path).href,
    diagnostics: [...distinct.values()].map(markerOf),
  };
}

/** Findings on an earlier text, at their lines in a later one. Those on edited lines are dropped. */
export function followEdit(
  findings: readonly Diagnostic[],
  before: Document,
  after: Document,
): Diagnostic[] {
  const growth =
    after.positionAt(after.text.length).line - before.positionAt(before.text.length).line;
  return findings.flatMap((finding) => {
    const { line } = finding;
    if (line === undefined) return finding;
    const text = before.source.lineText(line);
    const moved = [line, line + growth].find(
      (each) => each > 0 && after.source.lineText(each) === text,
    );
    return moved === undefined ? [] : { ...finding, line: moved };
  });
}
