import { join, resolve, sep } from 'node:path';
import type { Host } from './host.js';

/** A host in which the members of an archive can be made to lie below the archive's own path. */
export class MountingHost implements Host {
  private readonly mounted = new Map<string, Host>();

  constructor(private readonly below: Host) {}

  get dataFolders(): readonly string[] {
    return this.below.dataFolders;
  }

  /** From now on, `members` answers for all that lies below `path`. */
  mount(path: string, members: Host): void {
    this.mounted.set(join(resolve(path), sep), members);
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    return this.hostOf(path).kindOf(path);
  }

  read(path: string): Uint8Array {
    return this.hostOf(path).read(path);
  }

  list(folder: string): string[] {
    return this.hostOf(folder).list(folder);
  }

  write(path: string, content: string | Uint8Array): void {
    this.below.write(path, content);
  }

  private hostOf(path: string): Host {
    for (const [root, members] of this.mounted) if (resolve(path).startsWith(root)) return members;
    return this.below;
  }
}
