// All that the last build looked at. If none of it has changed, a command has its answer without
// loading the compiler, which would take twice as long as the rest.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isStampSure, stampOf } from '../core/host/file-stamp.js';
import type { Host } from '../core/host/host.js';
import { nodeHost } from '../core/host/node-host.js';
import type { Diagnostic } from '../core/source/diagnostic.js';
import type { Artefact } from './builder.js';
import { cacheFolderOf, type BuildOptions } from './options.js';

const RECORD = 'last-build.json';

/** What a build tells. */
export interface Outcome {
  readonly artefacts: readonly Artefact[];
  readonly leftOut: readonly Diagnostic[];
}

interface BuildRecord extends Outcome {
  readonly call: string;
  readonly kinds: readonly (readonly [path: string, kind: string])[];
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
}

function callOf(options: BuildOptions): string {
  return JSON.stringify([options, process.cwd(), nodeHost.dataFolders, import.meta.url]);
}

const kindAt = (path: string): string => nodeHost.kindOf(path) ?? 'absent';

/** What a build with these options would give, if it surely has nothing to do. */
export function recallBuild(options: BuildOptions): Artefact[] | undefined {
  const folder = cacheFolderOf(options);
  // The page above the artefacts also depends on other builds.
  if (folder === undefined || options.demo) return undefined;
  try {
    const record = JSON.parse(readFileSync(join(folder, RECORD), 'utf8')) as BuildRecord;
    const holds =
      record.call === callOf(options) &&
      record.kinds.every(([path, kind]) => kindAt(path) === kind) &&
      record.stamps.every(([path, stamp]) => stampOf(path) === stamp);
    if (!holds) return undefined;
    for (const warning of record.leftOut) options.onLeftOut?.(warning);
    return record.artefacts.map((each) => ({ ...each, rebuilt: false }));
  } catch {
    return undefined;
  }
}

/** The files of this machine, with a note of how each was when it was first looked at. */
export class WitnessHost implements Host {
  readonly dataFolders = nodeHost.dataFolders;
  readonly write = nodeHost.write;
  private readonly kinds = new Map<string, string>();
  private readonly stamps = new Map<string, string>();
  private isSure = true;

  kindOf(path: string): 'file' | 'folder' | undefined {
    const kind = nodeHost.kindOf(path);
    if (!this.kinds.has(path)) this.kinds.set(path, kind ?? 'absent');
    return kind;
  }

  read(path: string): Uint8Array {
    this.noteSource(path);
    return nodeHost.read(path);
  }

  list(folder: string): string[] {
    this.noteSource(folder);
    return nodeHost.list(folder);
  }

  /** For the files that are not the pair's: those of the compiler, and of the artefacts. */
  note(stamps: Iterable<readonly [path: string, stamp: string]>): void {
    for (const [path, stamp] of stamps) this.stamps.set(path, stamp);
  }

  /** Lets `recallBuild` give `outcome`. A record that cannot be kept costs only time. */
  keepRecord(options: BuildOptions, outcome: Outcome): void {
    const folder = cacheFolderOf(options);
    if (folder === undefined || !this.isSure) return;
    const [kinds, stamps] = [[...this.kinds], [...this.stamps]];
    const record: BuildRecord = { call: callOf(options), kinds, stamps, ...outcome };
    try {
      nodeHost.write(join(folder, RECORD), JSON.stringify(record));
    } catch {
      // The cache may be one that we can only read.
    }
  }

  private noteSource(path: string): void {
    if (this.stamps.has(path)) return;
    this.stamps.set(path, stampOf(path));
    this.isSure &&= isStampSure(path);
  }
}
