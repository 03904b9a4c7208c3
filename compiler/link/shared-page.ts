import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_RECORD } from '../../runtime/worker/build-record.js';
import { writeAtomically } from '../core/host/atomic-write.js';
import { DEMO_PAGE, PAGE_ASSETS } from './browser-files.js';
import { readArtefactMark } from './install.js';

const MODES = /data-modes="[^"]*"/;

function textOf(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** Whether `out` has the page that `updateSharedPage` writes. */
export function hasSharedPage(out: string): boolean {
  return /data-modes="[^"]+" data-worker=/.test(
    textOf(join(out, DEMO_PAGE))?.replace(/\s+/g, ' ') ?? '',
  );
}

function modesWithDemo(out: string): string[] {
  const hasDemo = (folder: string): boolean =>
    existsSync(join(folder, BUILD_RECORD)) && readArtefactMark(folder) !== undefined;
  return readdirSync(out)
    .filter((name) => hasDemo(join(out, name)))
    .sort();
}

/**
 * Keeps a page in `out` that offers every artefact there that has a demo. It is a copy of the page
 * of `built`, if that has one. Files of the same names that are the user's own stay as they are.
 */
export function updateSharedPage(out: string, built: string): void {
  const names = [DEMO_PAGE, ...PAGE_ASSETS];
  const isThere = hasSharedPage(out);
  if (!isThere && names.some((name) => existsSync(join(out, name)))) return;
  const modes = modesWithDemo(out);
  if (modes.length === 0) {
    for (const name of isThere ? names.toReversed() : []) rmSync(join(out, name), { force: true });
    return;
  }
  const source = join(out, modes.includes(built) ? built : modes[0]);
  const listed = `data-modes="${modes.map(encodeURIComponent).join(' ')}"`;
  for (const name of names) {
    // Another build may be replacing that folder, and then brings the page up to date itself.
    const copied = textOf(join(source, name));
    if (copied === undefined) return;
    const text = name === DEMO_PAGE ? copied.replace(MODES, listed) : copied;
    if (text !== textOf(join(out, name))) writeAtomically(join(out, name), text);
  }
}
