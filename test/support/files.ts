import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Uint8Array>;

const scratch = mkdtempSync(join(tmpdir(), 'pairsmith-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder that holds `files`, and is removed when the process ends. */
export function folderWith(files: Files = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  writeFiles(folder, files);
  return folder;
}

/** Every file below `folder`, by its path there. */
export function contentsOf(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );
}
