import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { stampOf } from '../core/host/file-stamp.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { ArtefactFiles } from './artefact.js';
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

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function removeAbandonedDrafts(parent: string): void {
  for (const name of fs.readdirSync(parent)) {
    const owner = /^\..+\.draft-(\d+)-/.exec(name)?.[1];
    if (owner === undefined || isRunning(Number(owner))) continue;
    fs.rmSync(join(parent, name), { recursive: true, force: true });
  }
}

function writeFiles(folder: string, files: ArtefactFiles): void {
  for (const inner of new Set([...files.keys()].map(dirname))) {
    fs.mkdirSync(join(folder, inner), { recursive: true });
  }
  for (const [path, content] of files) {
    fs.writeFileSync(join(folder, path), content, { mode: path === 'cli.mjs' ? 0o777 : 0o666 });
  }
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

export interface Placement {
  /** Of each file as it was written, whatever has become of it since. */
  readonly stamps: ReadonlyMap<string, string>;
  /** Removes the last artefact, which takes longer than all else here, and can wait. */
  removeLast(): void;
}

/** Puts an artefact in place whole, with any files that the user added to the last one. */
export function placeArtefact(named: string, files: ArtefactFiles): Placement {
  const isLink = fs.lstatSync(named, { throwIfNoEntry: false })?.isSymbolicLink();
  const folder = isLink ? resolve(dirname(named), fs.readlinkSync(named)) : named;
  assertReplaceable(folder);
  const parent = dirname(folder);
  const scratch = join(parent, `.${basename(folder)}.draft-${process.pid}-${randomUUID()}`);
  const removeScratch = (): void => fs.rmSync(scratch, { recursive: true, force: true });
  const removeLast = (): void => {
    removeScratch();
    removeAbandonedDrafts(parent);
  };
  try {
    const draft = join(scratch, 'new');
    writeFiles(draft, withInventory(files));
    const stamps = new Map([...files.keys()].map((path) => [path, stampOf(join(draft, path))]));
    swapIn(draft, folder, join(scratch, 'old'), files);
    return { stamps, removeLast };
  } catch (cause) {
    removeScratch();
    throw cause;
  }
}

export function installArtefact(folder: string, files: ArtefactFiles): void {
  placeArtefact(folder, files).removeLast();
}
