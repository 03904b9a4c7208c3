import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import { z } from 'zod';
import type { Role, State, Translation } from '../../../runtime/workbench/protocol.js';
import { Refusal, refusalFor } from '../shared/refusal.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Access } from './access.js';
import type { Desk } from './desk.js';
import { excerptOf } from './excerpt.js';
import type { ToDo } from './to-do.js';
import { describeFault } from './findings.js';
import type { LivePair } from './live-pair.js';
import type { Asset } from './page.js';
import * as schemas from './schemas.js';
import { traceText } from '../shared/trace/trace.js';

const LARGEST_BODY = 256 * 1024;
const OWN = ["'self'"];
const NONE = ["'none'"];

const SECURE_HEADERS = {
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: OWN,
    styleSrc: OWN,
    imgSrc: OWN,
    connectSrc: OWN,
    baseUri: NONE,
    formAction: NONE,
    frameAncestors: NONE,
    requireTrustedTypesFor: ["'script'"],
  },
  strictTransportSecurity: false,
  // Browsers ignore these two over plain HTTP off loopback, and log an error.
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
};

interface Signed {
  Variables: { role: Role };
}

export interface Workbench {
  readonly access: Access;
  readonly pair: LivePair;
  readonly desk: Desk;
  readonly toDo: ToDo;
  readonly page: ReadonlyMap<string, Asset>;
  readonly log: (message: string) => void;
}

async function bodyOf<Body>({ req }: Context, schema: z.ZodType<Body>): Promise<Body> {
  // No form of another site can send this type.
  if (!req.header('content-type')?.startsWith('application/json')) {
    throw new Refusal(415, 'Send application/json.');
  }
  const result = schema.safeParse(await req.json().catch(() => undefined));
  if (result.success) return result.data;
  throw new Refusal(400, z.prettifyError(result.error));
}

const maintainersOnly: MiddlewareHandler<Signed> = (call, next) => {
  if (call.var.role === 'maintainer') return next();
  throw new Refusal(403, 'Only a maintainer may do this.');
};

function addReadingRoutes(api: Hono<Signed>, { pair, desk, toDo }: Workbench): void {
  api.get('/state', async (call) => {
    await pair.changeFrom(call.req.query('after'));
    const { queue, faults } = desk.review();
    return call.json({ ...pair.describe(faults), role: call.var.role, queue } satisfies State);
  });
  api.post('/translate', async (call) => {
    const { mode, text, word } = await bodyOf(call, schemas.translateSchema);
    const { wayOf, ...translation } = await traceText(
      text,
      pair.mode(mode).translator,
      pair.sourcesOf(mode),
    );
    const isAsked = word !== undefined && word < translation.words.length;
    return call.json({
      ...translation,
      way: isAsked ? wayOf(word) : undefined,
    } satisfies Translation);
  });
  api.post('/excerpt', async (call) => {
    const { mode, ...place } = await bodyOf(call, schemas.excerptSchema);
    return call.json(await excerptOf(pair.sourcesOf(mode), place));
  });
  api.post('/coverage', async (call) => {
    const { mode } = await bodyOf(call, schemas.coverageSchema);
    return call.json(await toDo.of(pair.sourcesOf(mode)));
  });
  api.post('/propose', async (call) => {
    const { mode, draft } = await bodyOf(call, schemas.proposeSchema);
    return call.json(await desk.propose(mode, draft));
  });
  api.post('/trial', async (call) => {
    const { mode, xml } = await bodyOf(call, schemas.checkSchema);
    return call.json(await desk.tryOut(mode, xml));
  });
  api.post('/check', async (call) => {
    const { mode, xml } = await bodyOf(call, schemas.checkSchema);
    return call.json(await desk.check(mode, xml));
  });
}

function addWritingRoutes(api: Hono<Signed>, { desk }: Workbench): void {
  api.post('/queue', async (call) =>
    call.json(await desk.submit(await bodyOf(call, schemas.submissionSchema))),
  );
  api.post('/words', maintainersOnly, async (call) =>
    call.json(await desk.write(await bodyOf(call, schemas.writeSchema))),
  );
  api.post('/queue/:id/accept', maintainersOnly, async (call) =>
    call.json(await desk.write(await bodyOf(call, schemas.writeSchema), call.req.param('id'))),
  );
  api.post('/queue/:id/edit', maintainersOnly, async (call) =>
    call.json(await desk.edit(call.req.param('id'), await bodyOf(call, schemas.submissionSchema))),
  );
  api.post('/queue/:id/reject', maintainersOnly, async (call) => {
    await bodyOf(call, z.object({}));
    return call.json(desk.reject(call.req.param('id')));
  });
}

export function createApp(workbench: Workbench): Hono {
  const { access, pair, page, log } = workbench;
  const api = new Hono<Signed>();
  api.use((call, next) => {
    call.set('role', access.roleOf(call.req.raw));
    return next();
  });
  const onError = (): never => {
    throw new Refusal(413, `A request may have ${LARGEST_BODY / 1024} kB.`);
  };
  api.use(bodyLimit({ maxSize: LARGEST_BODY, onError }));
  addReadingRoutes(api, workbench);
  addWritingRoutes(api, workbench);

  const app = new Hono();
  app.use(secureHeaders(SECURE_HEADERS), (call, next) => {
    call.header('cache-control', 'no-store');
    access.admit(call.req.raw);
    return next();
  });
  app.route('/api', api);
  for (const [path, { type, content }] of page) {
    app.get(path, (call) => call.body(content, 200, { 'content-type': `${type}; charset=utf-8` }));
  }
  app.onError((cause, call) => {
    if (cause instanceof CompileError) return call.text(describeFault(cause, pair.folder), 409);
    const { message, status } = refusalFor(cause, log);
    return call.text(message, status);
  });
  return app;
}
