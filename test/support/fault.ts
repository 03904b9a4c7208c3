import { expect } from 'vitest';

/** For `toThrow`: a `CompileError` that holds a diagnostic with this code. */
export function fault(code: string, message: string | RegExp = '') {
  return expect.objectContaining({
    message:
      typeof message === 'string'
        ? expect.stringContaining(message)
        : expect.stringMatching(message),
    diagnostics: expect.arrayContaining([expect.objectContaining({ code })]),
  });
}
