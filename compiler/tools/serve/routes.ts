import type { Refusal } from '../shared/refusal.js';
import { refuseAsApy } from './apy/replies.js';
import { APY_ROUTES } from './apy/routes.js';
import type { Route } from './call.js';
import { LANGUAGE_TOOL_ROUTES, refuseAsLanguageTool } from './language-tool/routes.js';
import type { Reply } from './messages.js';
import type { Parameters } from './parameters.js';

/** The routes that threads answer, by their path. */
export const ROUTES: Readonly<Record<string, Route>> = { ...APY_ROUTES, ...LANGUAGE_TOOL_ROUTES };

/** An error reply, in the words of the API that `path` belongs to. */
export function refuse(path: string, refusal: Refusal, parameters?: Parameters): Reply {
  return path.startsWith('/v2/') ? refuseAsLanguageTool(refusal) : refuseAsApy(refusal, parameters);
}
