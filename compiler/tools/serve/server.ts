import { Admission } from './admission.js';
import { createApp } from './app.js';
import type { Catalogue } from './catalogue.js';
import { listen } from './listen.js';
import { Traffic } from './monitor/traffic.js';
import { Shelf } from './shelf.js';
import type { ServerOptions } from './state.js';
import { readTerminology } from './terminology.js';
import { Threads } from './threads.js';

const UPKEEP_MILLISECONDS = 500;

export interface Server {
  readonly url: string;
  /** As it was at the start. */
  readonly catalogue: Catalogue;
  /** Answers the requests in hand first. */
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const shelf = new Shelf(options.out);
  const threads = new Threads(shelf, options, await readTerminology(options, shelf.catalogue.all));
  const admission = new Admission(options.queue, options.queueSize);
  const traffic = new Traffic(options.accessLog);
  const listener = await listen(
    createApp({ options, shelf, threads, admission, traffic }),
    options,
  );
  const upkeep = setInterval(() => {
    shelf.scan();
    const excess = process.memoryUsage.rss() - options.memory;
    if (excess > 0) threads.free(excess);
  }, UPKEEP_MILLISECONDS);
  return {
    url: listener.url,
    catalogue: shelf.catalogue,
    async close() {
      await listener.close(options.timeout * 1000);
      clearInterval(upkeep);
      threads.close();
    },
  };
}
