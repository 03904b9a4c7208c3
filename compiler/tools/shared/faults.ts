import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';

/** The diagnostics of a fault in the user's data. Any other failure is thrown again. */
export function diagnosticsOf(cause: unknown): readonly Diagnostic[] {
  if (cause instanceof CompileError) return cause.diagnostics;
  throw cause;
}

/** For a fault in the user's data that is reported elsewhere. */
export function passOverFault(cause: unknown): undefined {
  diagnosticsOf(cause);
  return undefined;
}

export function unlessFaulty<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (cause) {
    return passOverFault(cause);
  }
}
