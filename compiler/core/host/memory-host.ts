import { join, resolve, sep } from 'node:path';
import { CompileError } from '../source/diagnostic.js';
import { unreadableFile } from '../source/diagnostics.js';
import type { Host } from './host.js';

/** Files in memory. Over another host, they hide its files of the same path, as unsaved text does. */
export class MemoryHost implements Host {
  readonly dataFolders: readonly string[];
  private readonly files = new Map<string, Uint8Array>();

  constructor(private readonly below?: Host) {
    this.dataFolders = below?.dataFolders ?? [];
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    if (this.files.has(resolve(path))) return 'file';
    return this.namesIn(path).length > 0 ? 'folder' : this.below?.kindOf(path);
  }

  read(path: string): Uint8Array {
    const bytes = this.files.get(resolve(path)) ?? this.below?.read(path);
    if (bytes === undefined) throw new CompileError(unreadableFile(path, 'it does not exist'));
    return bytes;
  }

  list(folder: string): string[] {
    return [...new Set([...this.namesIn(folder), ...(this.below?.list(folder) ?? [])])].sort();
  }

  write(path: string, content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    this.files.set(resolve(path), bytes);
  }

  /** Shows the file of the host below again, if it has one. */
  forget(path: string): void {
    this.files.delete(resolve(path));
  }

  private namesIn(folder: string): string[] {
    const prefix = join(resolve(folder), sep);
    return [...this.files.keys()]
      .filter((path) => path.startsWith(prefix))
      .map((path) => path.slice(prefix.length).split(sep)[0]);
  }
}
