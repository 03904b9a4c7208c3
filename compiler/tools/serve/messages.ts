// What passes between the server and its threads. A thread does all that costs time in proportion
// to a request's size, from parsing its body to writing the reply.

import type { TerminologyByMode } from './terminology.js';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Listing } from './catalogue.js';

/** A request to one of the two APIs. */
export interface Question {
  readonly path: string;
  readonly query: string;
  readonly contentType: string;
  readonly acceptLanguage: string | undefined;
  /** It has a buffer of its own, which can be handed over. */
  readonly body: Uint8Array<ArrayBuffer> | undefined;
}

export interface Reply {
  readonly status: ContentfulStatusCode;
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array<ArrayBuffer>;
}

export interface Answer extends Reply {
  /** The modes that worked on it. */
  readonly modes: readonly string[];
  /** The length of the text. */
  readonly characters: number;
  /** The server's own faults, for its log. */
  readonly faults: readonly string[];
}

export interface ThreadSettings {
  /** Its work gives way to that of the other threads. */
  readonly yields: boolean;
  /** `/translate` goes through other languages where it has no pair. */
  readonly chains: boolean;
  readonly terminology: TerminologyByMode;
}

/** Only a question is answered. */
export type Order =
  | { readonly question: Question }
  | { readonly listings: readonly Listing[] }
  | { readonly unload: readonly string[] };
