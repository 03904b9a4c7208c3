/** The one interface to files. A build sees the world through a host, and through nothing else. */
export interface Host {
  /** Where Apertium's compiled pairs and languages may lie, the preferred place first. */
  readonly dataFolders: readonly string[];

  /** Undefined when nothing is there. */
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** Throws a `CompileError` that says why the file cannot be read. */
  read(path: string): Uint8Array;
  /** The names in a folder, sorted. A folder that is not there has none. */
  list(folder: string): string[];
  /** The file appears whole or not at all. Its folder is made if need be. */
  write(path: string, content: string | Uint8Array): void;
}

export function isFile(host: Host, path: string): boolean {
  return host.kindOf(path) === 'file';
}
