import { readdirSync, readFileSync, statSync } from 'node:fs';
import { CompileError } from '../source/diagnostic.js';
import { fileTooLarge, unreadableFile } from '../source/diagnostics.js';
import { writeAtomically } from './atomic-write.js';
import type { Host } from './host.js';

const LARGEST_FILE_MB = 400;
const USUAL_DATA_FOLDERS = ['/usr/share/apertium', '/usr/local/share/apertium'];

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
};

/** The files of this machine. */
export const nodeHost: Host = {
  get dataFolders(): readonly string[] {
    const chosen = process.env.APERTIUM_DATADIR;
    return chosen === undefined || chosen === '' ? USUAL_DATA_FOLDERS : [chosen];
  },

  kindOf(path) {
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      if (status?.isDirectory()) return 'folder';
      return status?.isFile() ? 'file' : undefined;
    } catch {
      return undefined;
    }
  },

  read(path) {
    try {
      const status = statSync(path);
      if (status.isDirectory()) throw new Error('it is a folder');
      if (status.size <= LARGEST_FILE_MB * 1e6) return readFileSync(path);
    } catch (cause) {
      const { code = '', message } = cause as NodeJS.ErrnoException;
      throw new CompileError(unreadableFile(path, CAUSES[code] ?? message));
    }
    throw new CompileError(fileTooLarge(path, LARGEST_FILE_MB));
  },

  list(folder) {
    try {
      return readdirSync(folder).sort();
    } catch {
      return [];
    }
  },

  write: writeAtomically,
};
