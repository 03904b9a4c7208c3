import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { stampOf } from '../core/host/file-stamp.js';
import type { ArtefactFiles } from './artefact.js';

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export function removeAbandonedDrafts(parent: string): void {
  for (const name of fs.readdirSync(parent)) {
    const owner = /^\..+\.draft-(\d+)-/.exec(name)?.[1];
    if (owner === undefined || isRunning(Number(owner))) continue;
    fs.rmSync(join(parent, name), { recursive: true, force: true });
  }
}

/** An artefact that is being written, in a hidden folder beside the place that it is for. */
export class Draft {
  /** It holds `folder`, and in the end what that has replaced. */
  readonly scratch: string;
  readonly folder: string;
  /** Of each file as it was written, whatever has become of it since. */
  readonly stamps = new Map<string, string>();
  private files: ArtefactFiles = new Map();

  constructor(readonly place: string) {
    const name = `.${basename(place)}.draft-${process.pid}-${randomUUID()}`;
    this.scratch = join(dirname(place), name);
    this.folder = join(this.scratch, 'new');
  }

  /** Makes the draft hold `files`. It writes only those that it does not hold already. */
  write(files: ArtefactFiles): void {
    if ([...this.files.keys()].some((path) => !files.has(path))) this.remove();
    const wanted = [...files].filter(([path, content]) => !this.holds(path, content));
    for (const inner of new Set(wanted.map(([path]) => dirname(path)))) {
      fs.mkdirSync(join(this.folder, inner), { recursive: true });
    }
    for (const [path, content] of wanted) {
      const file = join(this.folder, path);
      // Some file systems wait for the disk after a file has been written over.
      if (this.files.has(path)) fs.rmSync(file, { force: true });
      fs.writeFileSync(file, content, { mode: path === 'cli.mjs' ? 0o777 : 0o666 });
      this.stamps.set(path, stampOf(file));
    }
    this.files = files;
  }

  /** A draft for the next artefact in the same place, which will have most of `files`. */
  successor(files: ArtefactFiles): Draft {
    const next = new Draft(this.place);
    try {
      next.write(files);
    } catch {
      // The next build meets the same fault, such as a full disk, and tells it.
      next.remove();
    }
    return next;
  }

  remove(): void {
    fs.rmSync(this.scratch, { recursive: true, force: true });
    this.files = new Map();
  }

  private holds(path: string, content: string | Uint8Array): boolean {
    return (
      this.files.get(path) === content && this.stamps.get(path) === stampOf(join(this.folder, path))
    );
  }
}
