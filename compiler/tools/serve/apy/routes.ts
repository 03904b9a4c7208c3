import type { Call, Route } from '../call.js';
import { translateChain } from './chain.js';
import { calculateCoverage, identifyLanguage } from './coverage.js';
import { listLanguageNames, localesOf } from './language-names.js';
import { list, listPreferences } from './list.js';
import { analyse, generate } from './morphology.js';
import { perWord } from './per-word.js';
import { assertCallbackIsName, reply } from './replies.js';
import { translate, translateDocument } from './translate.js';

/** Gives a document's bytes, or what is to be sent as JSON. */
type Handler = (call: Call) => object | Promise<object>;

const HANDLERS: Record<string, Handler> = {
  '/translate': translate,
  '/translateChain': translateChain,
  '/translateDoc': translateDocument,
  '/list': list,
  '/listPairs': list,
  '/pairprefs': listPreferences,
  '/listLanguageNames': listLanguageNames,
  '/getLocale': localesOf,
  '/analyse': analyse,
  '/analyze': analyse,
  '/generate': generate,
  '/perWord': perWord,
  '/calcCoverage': calculateCoverage,
  '/identifyLang': identifyLanguage,
};

const DOWNLOAD = {
  'Content-Type': 'application/octet-stream',
  'Content-Disposition': 'attachment',
};

function routeFor(handle: Handler): Route {
  return async (call) => {
    assertCallbackIsName(call.parameters);
    const result = await handle(call);
    return result instanceof Uint8Array
      ? { status: 200, headers: DOWNLOAD, body: result as Uint8Array<ArrayBuffer> }
      : reply(result, call.parameters);
  };
}

/** The API of Apertium's APy. */
export const APY_ROUTES = Object.fromEntries(
  Object.entries(HANDLERS).map(([path, handle]) => [path, routeFor(handle)]),
);
