import { isTranslationError } from '../../runtime/errors.js';
import { say } from './files.js';

export const FAULT_IN_DATA = 1;
export const WRONG_CALL = 2;

export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** What to tell the user of an expected failure. Anything else is a bug, and is thrown again. */
export function explain(cause: unknown): string {
  const isSystemError = cause instanceof Error && 'syscall' in cause;
  if (isTranslationError(cause) || isSystemError) return cause.message;
  throw cause;
}

/** Runs a command, and turns its failure into a message and an exit status. */
export async function runCommand(command: () => Promise<void>): Promise<void> {
  try {
    await command();
  } catch (cause) {
    // A reader such as `head` may close the pipe early; that is no fault.
    if ((cause as NodeJS.ErrnoException).code === 'EPIPE') process.exit(0);
    const isWrongCall = cause instanceof UsageError;
    say(isWrongCall ? `error: ${cause.message}\nSee --help.` : `error: ${explain(cause)}`);
    process.exit(isWrongCall ? WRONG_CALL : FAULT_IN_DATA);
  }
}
