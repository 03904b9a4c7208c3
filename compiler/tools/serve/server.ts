import { Hono } from 'hono';
import { refuse } from './apy/replies.js';
import { apyRoutes } from './apy/routes.js';
import { Catalogue } from './catalogue.js';
import { demoRoutes } from './demo-routes.js';
import { languageToolRoutes } from './language-tool/routes.js';
import { listen } from './listen.js';
import type { WithParameters } from './parameters.js';
import { Refusal, refusalFor } from '../shared/refusal.js';
import { ThreadPool } from './thread-pool.js';

export interface ServerOptions {
  /** An artefact, or a folder of them. */
  readonly out: string;
  readonly host: string;
  readonly port: number;
  readonly threads: number;
  /** The most bytes in a request's body. */
  readonly maxSize: number;
  /** The seconds that a thread may spend on one request. */
  readonly timeout: number;
  /** Hears of the server's own faults. */
  readonly log: (message: string) => void;
}

export interface Server {
  readonly url: string;
  readonly catalogue: Catalogue;
  /** Answers the requests in hand first. */
  close(): Promise<void>;
}

const HEADERS = Object.entries({
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Methods': 'GET,POST,OPTIONS',
  'Access-Control-Allow-Headers':
    'accept, cache-control, origin, x-requested-with, x-file-name, content-type',
  'X-Content-Type-Options': 'nosniff',
});

function createApp(catalogue: Catalogue, { maxSize, log }: ServerOptions): Hono<WithParameters> {
  const app = new Hono<WithParameters>();
  app.use(async (context, next) => {
    for (const [name, value] of HEADERS) context.header(name, value);
    return context.req.method === 'OPTIONS' ? context.body(null, 204) : next();
  });
  app.route('/', apyRoutes(catalogue, maxSize));
  app.route('/v2', languageToolRoutes(catalogue, maxSize));
  app.route('/', demoRoutes(catalogue));
  app.notFound((context) => refuse(context, new Refusal(404, 'There is nothing at this address')));
  return app.onError((cause, context) => {
    const refusal = refusalFor(cause, log);
    return context.req.path.startsWith('/v2/')
      ? context.text(`Error: ${refusal.message}`, refusal.status)
      : refuse(context, refusal);
  });
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const pool = await ThreadPool.create(options.threads, options.timeout);
  const catalogue = new Catalogue(options.out, (library) => pool.connect(library));
  const listener = await listen(createApp(catalogue, options), options);
  return {
    url: listener.url,
    catalogue,
    async close() {
      await listener.close(options.timeout * 1000);
      pool.close();
    },
  };
}
