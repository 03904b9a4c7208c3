import { isError, type Diagnostic } from '../../core/source/diagnostic.js';
import type { SourceFile } from '../../core/source/source-file.js';

const DIRECTIVE = /pairsmith-ignore(-file)?[ \t:]+((?:[a-z][\w-]*\w[ \t,]*)+)/g;
const ONLY_A_COMMENT_OPENS = /^\s*(<!--|[#!]+|\/[/*])\s*$/;

interface Directive {
  readonly codes: readonly string[];
  /** The line that it speaks of; undefined for the whole file. */
  readonly line: number | undefined;
}

/** A comment speaks of its own line, or of the next if it stands alone. */
function readDirectives(source: SourceFile): Directive[] {
  return [...source.text.matchAll(DIRECTIVE)].map(({ 1: forFile, 2: codes, index }) => {
    const { line, column } = source.positionOf(index);
    const text = source.lineText(line);
    const isAlone = ONLY_A_COMMENT_OPENS.test(text.slice(0, column - 1)) && !/-->\s*\S/.test(text);
    return { codes: codes.split(/[\s,]+/), line: forFile ? undefined : line + Number(isAlone) };
  });
}

/** Tells whether a `pairsmith-ignore` comment in a warning's source silences it. */
export function commentSilencer(
  readSource: (path: string) => SourceFile,
): (diagnostic: Diagnostic) => boolean {
  const byFile = new Map<string, Directive[]>();
  return (diagnostic) => {
    const { file, line, code } = diagnostic;
    if (isError(diagnostic) || line === undefined) return false;
    const directives = byFile.get(file) ?? readDirectives(readSource(file));
    byFile.set(file, directives);
    return directives.some((each) => each.codes.includes(code) && (each.line ?? line) === line);
  };
}
