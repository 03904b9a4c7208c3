import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';

/** An editor's save is several events in a row. */
const SETTLE_MS = 8;
const EDITOR_FILE = /^[.#]|~$|\.(swp|swx|tmp)$/;

/**
 * Runs `work` now, and again whenever a file changes beside one that it needs. It follows folders
 * and not files, so it also sees a save by rename, and a missing source that appears.
 */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> = Promise.resolve();
  private isQueued = false;
  private isClosed = false;

  /** @param work Never rejects. It returns the files that it needed, present or not. */
  constructor(private readonly work: () => Promise<readonly string[]>) {}

  /** Resolves after a run of `work` that began after this call. */
  run(): Promise<void> {
    if (this.isQueued) return this.running;
    this.isQueued = true;
    return (this.running = this.running.then(async () => {
      this.isQueued = false;
      if (this.isClosed) return;
      // A file may have changed before its folder was followed.
      while (await this.follow(await this.work()));
    }));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.running;
    await Promise.all([...this.watchers.values()].map((watcher) => watcher.close()));
  }

  /** Returns whether any folder was new. */
  private async follow(paths: readonly string[]): Promise<boolean> {
    const folders = new Set(paths.map((path) => dirname(resolve(path))));
    const added = [...folders].filter((folder) => !this.watchers.has(folder) && existsSync(folder));
    await Promise.all(added.map((folder) => this.followFolder(folder)));
    return added.length > 0;
  }

  private followFolder(folder: string): Promise<void> {
    const watcher = watch(folder, { depth: 0, ignoreInitial: true, atomic: false });
    this.watchers.set(folder, watcher);
    // chokidar drops a change that closely follows another; its raw events drop none.
    watcher.on('raw', (_event, path) => this.notice(path ?? ''));
    watcher.on('all', (_event, path) => this.notice(path));
    watcher.on('error', (cause) => console.error(`cannot watch ${folder}: ${String(cause)}`));
    return new Promise((ready) => watcher.once('ready', ready));
  }

  private notice(path: string): void {
    if (EDITOR_FILE.test(basename(path))) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.run(), SETTLE_MS);
  }
}
