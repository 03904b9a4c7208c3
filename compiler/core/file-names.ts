// All that formalisms need to know of paths.

import { basename, dirname, resolve } from 'node:path';
import { plainPath } from './made-file.js';

/** The last part of a path. Generated code shows only this, as a path would tie it to one machine. */
export function fileName(path: string): string {
  return basename(path);
}

/** The full path of `name`, as it is meant in the file at `path`. */
export function pathBeside(path: string, name: string): string {
  return resolve(dirname(plainPath(path)), name);
}
