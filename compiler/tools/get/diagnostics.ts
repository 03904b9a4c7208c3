import { error } from '../../core/source/diagnostic.js';

export const cloneFailed = error(
  'clone-failed',
  (address: string, cause: string) => `cannot clone ${address}: ${cause}`,
);
