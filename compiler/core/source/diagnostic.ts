import type { Location } from './source-file.js';

export type Severity = 'error' | 'warning';

/** Plain data, so that it can be cached and printed as JSON. */
export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly file: string;
  /** Absent for a fault in a whole file, or in a binary one. */
  readonly line?: number;
  readonly column?: number;
  /** The source around the place, for the code frame. */
  readonly excerpt?: Excerpt;
}

export interface Excerpt {
  readonly text: string;
  /** Where in `text` the caret goes. */
  readonly caret: number;
}

/** A place in a source, or the path of a whole file. */
export type Place = Location | string;

/** An entry of a catalogue: call it with a place and its message's arguments. */
export interface DiagnosticKind<Details extends unknown[]> {
  (place: Place, ...details: Details): Diagnostic;
  readonly code: string;
  readonly severity: Severity;
}

const EXCERPT_RADIUS = 60;

function locate(given: Place): Pick<Diagnostic, 'file' | 'line' | 'column' | 'excerpt'> {
  if (typeof given === 'string') return { file: given };
  const origin = given.source.originOf(given.offset);
  const place = typeof origin === 'string' ? given : origin;
  const { line, column } = place.source.positionOf(place.offset);
  const start = Math.max(0, column - 1 - EXCERPT_RADIUS);
  const text = place.source.lineText(line).slice(start, start + 2 * EXCERPT_RADIUS);
  const excerpt = { text, caret: column - 1 - start };
  if (typeof origin === 'string') return { file: origin, excerpt };
  return { file: place.source.path, line, column, excerpt };
}

type Definer = <Details extends unknown[]>(
  code: string,
  describe: (...details: Details) => string,
) => DiagnosticKind<Details>;

function definer(severity: Severity): Definer {
  return <Details extends unknown[]>(
    code: string,
    describe: (...details: Details) => string,
  ): DiagnosticKind<Details> => {
    const create = (place: Place, ...details: Details): Diagnostic => ({
      code,
      severity,
      message: describe(...details),
      ...locate(place),
    });
    return Object.assign(create, { code, severity });
  };
}

/** Defines an error with a stable code. Its message says what is wrong, and how to mend it. */
export const error: Definer = definer('error');
export const warning: Definer = definer('warning');

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

export function placeText({ file, line, column }: Diagnostic): string {
  return line === undefined ? file : `${file}:${line}:${column}`;
}

/** Faults in the user's data. Throw it where reading cannot go on; else report and continue. */
export class CompileError extends Error {
  override readonly name = 'CompileError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: (Diagnostic | readonly Diagnostic[])[]) {
    const all = diagnostics.flat();
    const errors = all.filter(isError);
    super(errors.map((each) => `${placeText(each)}: error: ${each.message}`).join('\n'));
    this.diagnostics = all;
  }
}

/** A wrong call: an unknown flag, mode or program, or a missing argument. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
