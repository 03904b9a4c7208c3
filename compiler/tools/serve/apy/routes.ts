import { Hono } from 'hono';
import type { Catalogue } from '../catalogue.js';
import { readParameters, type Parameters, type WithParameters } from '../parameters.js';
import { Refusal } from '../../shared/refusal.js';
import { list } from './list.js';
import { analyse, generate } from './morphology.js';
import { assertCallbackIsName, reply } from './replies.js';
import { translate, translateDocument } from './translate.js';

/** Gives a document's bytes, or what is to be sent as JSON. */
type Route = (parameters: Parameters, catalogue: Catalogue) => object | Promise<object>;

const ROUTES: Record<string, Route> = {
  '/translate': translate,
  '/translateDoc': translateDocument,
  '/list': list,
  '/listPairs': list,
  '/analyse': analyse,
  '/analyze': analyse,
  '/generate': generate,
};

const DOWNLOAD = {
  'Content-Type': 'application/octet-stream',
  'Content-Disposition': 'attachment',
};

/** The API of Apertium's APy 0.11.7. */
export function apyRoutes(catalogue: Catalogue, maxSize: number): Hono<WithParameters> {
  const app = new Hono<WithParameters>();
  for (const [path, route] of Object.entries(ROUTES)) {
    app.on(['GET', 'POST'], path, readParameters(maxSize), async (context) => {
      const { parameters } = context.var;
      assertCallbackIsName(parameters);
      const result = await route(parameters, catalogue);
      return result instanceof Uint8Array
        ? context.body(result as Uint8Array<ArrayBuffer>, 200, DOWNLOAD)
        : reply(context, result);
    });
    app.all(path, () => {
      throw new Refusal(405, 'Method Not Allowed');
    });
  }
  return app;
}
