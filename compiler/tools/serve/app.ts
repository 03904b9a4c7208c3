import type { HttpBindings } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import { Refusal, refusalFor } from '../shared/refusal.js';
import type { Ticket } from './admission.js';
import { assertCallbackIsName, envelope, reply } from './apy/replies.js';
import { readBody } from './body.js';
import { demoRoutes } from './demo-routes.js';
import type { Answer, Reply } from './messages.js';
import { metricsOf } from './monitor/metrics.js';
import { statsOf } from './monitor/stats.js';
import { Parameters, queryOf } from './parameters.js';
import { rootPage } from './root-page.js';
import { refuse, ROUTES } from './routes.js';
import type { ServerState } from './state.js';

interface Environment {
  /** A request that Node could not parse has none. */
  Bindings: HttpBindings;
  Variables: { answer?: Answer; isAbandoned?: boolean };
}

const HEADERS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Methods': 'GET,POST,OPTIONS',
  'Access-Control-Allow-Headers':
    'accept, cache-control, origin, x-requested-with, x-file-name, content-type',
  'X-Content-Type-Options': 'nosniff',
};

const RETRY = { 'Retry-After': '2', 'Access-Control-Expose-Headers': 'Retry-After' };

/** What nginx logs for a request whose client has gone. */
const CLIENT_GONE = 499;

/** A client that takes nothing of a long reply for this long loses it, and its place. */
const UNREAD_MILLISECONDS = 60_000;

const OWN_PATHS = ['/', '/health', '/metrics', '/stats'];

function respond({ status, headers, body }: Reply): Response {
  const retry = status === 503 && RETRY;
  return new Response(body, { status, headers: { ...HEADERS, ...headers, ...retry } });
}

/** Admits a request, and has a thread answer it. */
async function delegate(context: Context<Environment>, state: ServerState): Promise<Response> {
  const { path, method, url } = context.req;
  if (!['GET', 'HEAD', 'POST'].includes(method)) throw new Refusal(405, 'Method Not Allowed');
  const { admission, threads, options } = state;
  const { incoming, outgoing }: Partial<HttpBindings> = context.env ?? {};
  const query = queryOf(url);
  // A small archive may hold much text, so every document counts as long.
  const ticket: Ticket = { lane: path === '/translateDoc' ? 'long' : 'short', bytes: 0 };
  const reserve = (bytes: number): void => {
    if (bytes > options.maxSize) throw new Refusal(413, 'That file is too large');
    admission.reserve(ticket, query.length + bytes);
  };
  const gone = new AbortController();
  outgoing?.on('close', () => {
    admission.release(ticket);
    if (outgoing.writableEnded) return;
    context.set('isAbandoned', true);
    gone.abort(new Refusal(400, 'The client has gone'));
  });
  try {
    const body = incoming && method === 'POST' ? await readBody(incoming, reserve) : undefined;
    if (body === undefined) reserve(0);
    const { 'content-type': contentType = '', 'accept-language': acceptLanguage } =
      incoming?.headers ?? {};
    const question = { path, query, contentType, acceptLanguage, body };
    const answer = await threads.ask(ticket.lane, question, gone.signal);
    for (const fault of answer.faults) options.log(fault);
    if (ticket.lane === 'long') outgoing?.setTimeout(UNREAD_MILLISECONDS);
    context.set('answer', answer);
    return respond(answer);
  } finally {
    if (outgoing === undefined || outgoing.closed) admission.release(ticket);
  }
}

/** An address may hold anything, a user's text too, so only known ones are recorded. */
function routeOf(path: string, status: number): string {
  if (Object.hasOwn(ROUTES, path) || OWN_PATHS.includes(path)) return path;
  return status < 400 ? 'page' : 'unknown';
}

function callbackIn(url: string): Parameters | undefined {
  const callback = /[?&](callback=[\w$.]+)(&|$)/.exec(url)?.[1];
  return callback === undefined ? undefined : new Parameters(callback);
}

export function createApp(state: ServerState): Hono<Environment> {
  const { shelf, traffic, options } = state;
  const app = new Hono<Environment>();
  app.use(async (context, next) => {
    const started = performance.now();
    const { method, path } = context.req;
    if (method === 'OPTIONS') context.res = new Response(null, { status: 204, headers: HEADERS });
    else await next();
    const status = context.get('isAbandoned') ? CLIENT_GONE : context.res.status;
    const { modes = [], characters = 0 } = context.get('answer') ?? {};
    const milliseconds = performance.now() - started;
    traffic.record({
      method,
      route: routeOf(path, status),
      status,
      modes,
      characters,
      milliseconds,
    });
  });
  for (const path of Object.keys(ROUTES)) app.all(path, (context) => delegate(context, state));
  app.on(['GET', 'POST'], '/stats', ({ req }) => {
    const parameters = new Parameters(queryOf(req.url));
    assertCallbackIsName(parameters);
    return respond(
      reply(envelope(statsOf(state, Number(parameters.text('requests')))), parameters),
    );
  });
  app.get('/health', () => {
    const artefacts = shelf.catalogue.all.length;
    if (artefacts === 0) throw new Refusal(503, 'There is no artefact to serve');
    return respond(reply({ status: 'ok', artefacts }));
  });
  app.get('/metrics', () => respond(metricsOf(state)));
  app.get('/', async () => respond(await rootPage(shelf)));
  app.route('/', demoRoutes(shelf, HEADERS));
  app.notFound(() => respond(refuse('', new Refusal(404, 'There is nothing at this address'))));
  return app.onError((cause, { req }) =>
    respond(refuse(req.path, refusalFor(cause, options.log), callbackIn(req.url))),
  );
}
