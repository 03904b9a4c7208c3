import type { Artefact } from './artefact.js';
import type { Catalogue } from './catalogue.js';
import type { Reply } from './messages.js';
import type { Parameters } from './parameters.js';

/** A request as a route sees it, in a thread. */
export interface Call {
  readonly parameters: Parameters;
  readonly catalogue: Catalogue<Artefact>;
  readonly acceptLanguage: string | undefined;
  /** `/translate` goes through other languages where it has no pair. */
  readonly chains: boolean;
}

export type Route = (call: Call) => Promise<Reply>;
