import { isTranslationError } from '../../runtime/errors.js';
import { tidyDiagnostics } from '../core/source/tidy.js';
import { CompileError, UsageError } from '../core/source/diagnostic.js';
import { printDiagnostics } from './report.js';

export const FAULT_IN_DATA = 1;
const WRONG_CALL = 2;

function isSystemError(cause: unknown): cause is NodeJS.ErrnoException {
  return cause instanceof Error && 'syscall' in cause;
}

/** Tells the user of an expected failure, and returns the exit status. A bug is thrown again. */
export function explain(cause: unknown): number {
  if (cause instanceof CompileError) {
    printDiagnostics(tidyDiagnostics(cause.diagnostics));
  } else if (cause instanceof UsageError) {
    console.error(`pairsmith: ${cause.message}\nSee "pairsmith --help".`);
    return WRONG_CALL;
  } else if (isTranslationError(cause) || isSystemError(cause)) {
    console.error(`pairsmith: error: ${cause.message}`);
  } else {
    throw cause;
  }
  return FAULT_IN_DATA;
}
