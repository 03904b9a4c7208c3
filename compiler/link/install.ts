import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../core/source/diagnostic.js';
import type { ArtefactFiles } from './artefact.js';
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
  if (names.length === 0 || names.includes('index.d.mts') || readArtefactMark(folder)) return;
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

/** A folder cannot be renamed over another, and a second build may put its own there meanwhile. */
function swapIn(draft: string, folder: string, aside: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      if (fs.existsSync(folder)) fs.renameSync(folder, `${aside}-${attempt}`);
      return fs.renameSync(draft, folder);
    } catch (cause) {
      if (attempt === MOST_ATTEMPTS) throw cause;
    }
  }
}

/** Puts an artefact in place whole. Until then, the last one stays as it is. */
export function installArtefact(folder: string, files: ArtefactFiles): void {
  assertReplaceable(folder);
  const parent = dirname(folder);
  const scratch = join(parent, `.${basename(folder)}.draft-${process.pid}-${randomUUID()}`);
  try {
    writeFiles(join(scratch, 'new'), files);
    swapIn(join(scratch, 'new'), folder, join(scratch, 'old'));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  removeAbandonedDrafts(parent);
}
