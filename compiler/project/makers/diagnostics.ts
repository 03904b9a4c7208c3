import { error } from '../../core/source/diagnostic.js';

export const scriptFailed = error(
  'script-failed',
  (command: string, outcome: string, output: string) =>
    `${command} ${outcome}${output === '' ? '' : `:\n${output}`}`,
);

export const stylesheetFailed = error(
  'stylesheet-failed',
  (cause: string) => `the stylesheet cannot be applied: ${cause}`,
);
