import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';

/** An editor's save is several events in a row. */
const SETTLE_MS = 8;
/** No system tells when a folder that is gone comes back, so we look. */
const LOOK_MS = 250;
const READY_MS = 5000;
const EDITOR_FILE = /^[.#]|~$|\.(swp|swx|tmp)$/;

/** Tells a folder from one that took its place. Undefined where there is none. */
function identityOf(folder: string): string | undefined {
  try {
    const status = statSync(folder, { bigint: true });
    return status.isDirectory() ? `${status.dev} ${status.ino}` : undefined;
  } catch {
    return undefined;
  }
}

interface Followed {
  /** Of the folder that `watcher` follows. */
  identity?: string;
  watcher?: FSWatcher;
}

/**
 * Runs `work` now, and again whenever a file changes beside one that it needs. It follows folders
 * and not files, so it also sees a save by rename, and a missing source that appears. A folder may
 * be removed and come back, as on a switch of branches.
 */
export class Watcher {
  private readonly folders = new Map<string, Followed>();
  private timer: NodeJS.Timeout | undefined;
  private lookout: NodeJS.Timeout | undefined;
  private running: Promise<void> = Promise.resolve();
  private isQueued = false;
  private isClosed = false;

  /** @param work Never rejects. It returns the files that it needed, present or not. */
  constructor(
    private readonly work: () => Promise<readonly string[]>,
    private readonly onClosed: () => void,
  ) {}

  /** Resolves after a run of `work` that began after this call. */
  run(): Promise<void> {
    if (this.isQueued) return this.running;
    this.isQueued = true;
    return (this.running = this.running.then(async () => {
      this.isQueued = false;
      clearTimeout(this.lookout);
      // A file may have changed before its folder was followed.
      while (!this.isClosed && (await this.follow(await this.work())));
      if (!this.isClosed) this.look();
    }));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    clearTimeout(this.lookout);
    await this.running;
    this.onClosed();
    await Promise.all([...this.folders.values()].map(({ watcher }) => watcher?.close()));
  }

  private replaced(): [string, Followed][] {
    return [...this.folders].filter(([folder, { identity }]) => identityOf(folder) !== identity);
  }

  private look(): void {
    this.lookout = setTimeout(
      () => (this.replaced().length > 0 ? void this.run() : this.look()),
      LOOK_MS,
    );
  }

  /** Returns whether any folder was new. */
  private async follow(paths: readonly string[]): Promise<boolean> {
    for (const folder of paths.map((path) => dirname(resolve(path)))) {
      if (!this.folders.has(folder)) this.folders.set(folder, {});
    }
    const replaced = this.replaced();
    await Promise.all(replaced.map(([folder, followed]) => this.followFolder(folder, followed)));
    return replaced.length > 0;
  }

  private async followFolder(folder: string, followed: Followed): Promise<void> {
    await followed.watcher?.close();
    followed.watcher = undefined;
    followed.identity = identityOf(folder);
    if (followed.identity === undefined) return;
    const watcher = watch(folder, { depth: 0, ignoreInitial: true, atomic: false });
    followed.watcher = watcher;
    // chokidar drops a change that closely follows another; its raw events drop none.
    watcher.on('raw', (_event, path) => {
      // A new folder may get the old one's number, but the system has stopped following it.
      if (path === basename(folder)) followed.identity = '';
      this.notice(path ?? '');
    });
    watcher.on('all', (_event, path) => this.notice(path));
    watcher.on('error', (cause) => {
      if (identityOf(folder) !== undefined)
        console.error(`cannot watch ${folder}: ${String(cause)}`);
    });
    // For a folder that goes away just now, it may never get ready.
    await new Promise<void>((ready) => {
      const patience = setTimeout(ready, READY_MS);
      watcher.once('ready', () => ready(clearTimeout(patience)));
    });
  }

  private notice(path: string): void {
    if (EDITOR_FILE.test(basename(path)) || this.isClosed) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.run(), SETTLE_MS);
  }
}
