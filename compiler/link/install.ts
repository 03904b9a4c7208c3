import * as fs from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { UsageError } from '../core/source/diagnostic.js';
import type { ArtefactFiles } from './artefact.js';
import { Draft, removeAbandonedDrafts } from './draft.js';
import { readInventory, withInventory } from './inventory.js';
import type { ArtefactMark } from './manifest.js';

const MOST_ATTEMPTS = 20;

/** The mark of the artefact in `folder`, if it is one. */
export function readArtefactMark(folder: string): ArtefactMark | undefined {
  try {
    const manifest = fs.readFileSync(join(folder, 'package.json'), 'utf8');
    return (JSON.parse(manifest) as { pairsmith?: ArtefactMark }).pairsmith;
  } catch {
    return undefined;
  }
}

function assertReplaceable(folder: string): void {
  if (readArtefactMark(folder) !== undefined) return;
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  // The second look is for an artefact that another build has just put there.
  if (names.length === 0 || readArtefactMark(folder)) return;
  throw new UsageError(`${folder} holds files that Pairsmith did not write; choose another --out`);
}

/** A second name costs no copy, and leaves the file where it is until the new folder is in place. */
function linkOrCopy(from: string, to: string): void {
  try {
    fs.linkSync(from, to);
  } catch {
    fs.cpSync(from, to, { preserveTimestamps: true, verbatimSymlinks: true });
  }
}

/** Puts into `draft` all that the user has added to the artefact in `folder`. */
function carryOver(folder: string, draft: string, files: ArtefactFiles): void {
  const ours = readInventory(folder);
  const ourFolders = new Set([...ours].map(dirname));
  const visit = (inner: string): void => {
    const entries = fs.readdirSync(join(folder, inner), { withFileTypes: true });
    if (entries.length === 0 && !ourFolders.has(inner))
      fs.mkdirSync(join(draft, inner), { recursive: true });
    for (const entry of entries) {
      const path = posix.join(inner, entry.name);
      if (entry.isDirectory() && !files.has(path)) {
        visit(path);
      } else if (!ours.has(path)) {
        if (files.has(path))
          throw new UsageError(`${join(folder, path)} is not Pairsmith's to replace; move it away`);
        fs.mkdirSync(join(draft, inner), { recursive: true });
        if (!fs.existsSync(join(draft, path))) linkOrCopy(join(folder, path), join(draft, path));
      }
    }
  };
  visit('.');
}

/** A folder cannot be renamed over another, and a second build may put its own there meanwhile. */
function swapIn(draft: string, folder: string, aside: string, files: ArtefactFiles): void {
  for (let attempt = 1; ; attempt++) {
    try {
      if (fs.existsSync(folder)) {
        if (fs.readdirSync(folder).length > 0) carryOver(folder, draft, files);
        fs.renameSync(folder, `${aside}-${attempt}`);
      }
      return fs.renameSync(draft, folder);
    } catch (cause) {
      if (attempt === MOST_ATTEMPTS || cause instanceof UsageError) throw cause;
    }
  }
}

function withoutLink(named: string): string {
  const isLink = fs.lstatSync(named, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(dirname(named), fs.readlinkSync(named)) : named;
}

/**
 * Puts an artefact in place whole, with any files that the user added to the last one. `ready` is
 * a draft that holds most of it already. The result goes to `tidyUp`, which nobody need wait for.
 */
export function placeArtefact(named: string, files: ArtefactFiles, ready?: Draft): Draft {
  const folder = withoutLink(named);
  if (ready?.place !== folder) ready?.remove();
  const draft = ready?.place === folder ? ready : new Draft(folder);
  try {
    assertReplaceable(folder);
    draft.write(withInventory(files));
    swapIn(draft.folder, folder, join(draft.scratch, 'old'), files);
    return draft;
  } catch (cause) {
    draft.remove();
    throw cause;
  }
}

/** Removes the artefact that has been replaced. */
export function tidyUp(placed: Draft): void {
  placed.remove();
  removeAbandonedDrafts(dirname(placed.place));
}

export function installArtefact(folder: string, files: ArtefactFiles): void {
  tidyUp(placeArtefact(folder, files));
}
