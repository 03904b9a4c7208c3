import { error, warning } from '../../core/source/diagnostic.js';

export const invalidQueue = error(
  'invalid-queue',
  (cause: string) => `this is no review queue that Pairsmith can read: ${cause}`,
);

export const invalidEntry = error('invalid-entry', (cause: string) => cause);

export const editedMeanwhile = error(
  'edited-meanwhile',
  () => 'this file was edited meanwhile, so nothing was written; look again, and repeat',
);

export const unwritableFile = error(
  'unwritable-file',
  (cause: string) => `nothing was written, since this file cannot be: ${cause}`,
);

export const interruptedWrite = error(
  'interrupted-write',
  (draft: string, journal: string) =>
    `a write was cut short, and this file has been edited since; ` +
    `merge ${draft} into it, and delete that file and ${journal}`,
);

export const checkFailed = warning(
  'check-failed',
  (cause: string) => `"pairsmith check" gave no report, so its warnings are missing: ${cause}`,
);

export const buildFailed = error('build-failed', (cause: string) => `the build stopped: ${cause}`);
