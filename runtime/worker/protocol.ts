// The messages between a page and its worker.

import type { Finding } from '../proofing/checker-api.js';
import type { Token } from '../proofing/parser-api.js';
import type { DocumentOptions, TranslateOptions } from '../api.js';

export interface Description {
  readonly mode: string;
  /** Of a translator. */
  readonly formats?: readonly string[];
  /** Of a checker or a parser. */
  readonly language?: { readonly code: string; readonly name: string };
  /** Of a checker whose dictionary is too small for real use. */
  readonly sample?: boolean;
}

/** Every artefact has `describe`, and the others that its library has. */
export interface Methods {
  describe(): Description;
  translate(text: string, options?: TranslateOptions): string;
  translateDocument(bytes: Uint8Array, options?: DocumentOptions): Uint8Array<ArrayBuffer>;
  check(text: string): Finding[];
  analyse(text: string): Token[];
}

export type Method = keyof Methods;

export interface Call {
  /** Comes back in the reply. */
  readonly id?: unknown;
  readonly method: Method;
  readonly args?: readonly unknown[];
}

const PLAIN_FORMATS = ['txt', 'line', 'none'];

/** Whether `text.mjs` needs the document formats to answer it. */
export function needsFormats({ method, args }: Call): boolean {
  const { format = 'txt' } = (args?.[1] ?? {}) as TranslateOptions;
  return method === 'translateDocument' || !PLAIN_FORMATS.includes(format);
}

export interface Reply {
  readonly id?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly name: string; readonly message: string };
}

/** Calls a method of an artefact that runs on another thread. */
export type Remote = <Name extends Method>(
  method: Name,
  ...args: Parameters<Methods[Name]>
) => Promise<ReturnType<Methods[Name]>>;

/** The result in a reply; the error in it is thrown. */
export function resultOf<Result>({ result, error }: Reply): Result {
  if (error !== undefined) throw Object.assign(new Error(error.message), { name: error.name });
  return result as Result;
}
