// Definition, references, rename and completion: the same for every kind of name.

import { CompletionItemKind, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { CompletionItem, Location, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TAG, type Mention } from '../../core/editor/support.js';
import type { Document } from './document.js';
import type { Library } from './library.js';

export interface Found {
  readonly document: Document;
  readonly mention: Mention;
}

type Name = Pick<Mention, 'kind' | 'name'>;

function foundIn(
  scope: readonly Document[],
  list: (each: Document) => readonly Mention[],
): Found[] {
  return scope.flatMap((document) => list(document).map((mention) => ({ document, mention })));
}

function isNamed({ kind, name }: Name): (mention: Mention) => boolean {
  return (mention) => mention.name === name && mention.kind === kind;
}

export function locationOf({ document, mention }: Found): Location {
  return document.locationOf(mention);
}

/** The definitions of a kind that a document may use. A dictionary has only its own tags. */
export async function visibleIn(
  library: Library,
  document: Document,
  kind: string,
): Promise<Found[]> {
  const isClosed = kind === TAG && document.support.declareTag !== undefined;
  const scope = isClosed ? [document] : await library.scopeOf(document, kind);
  return foundIn(scope, ({ definitions }) => definitions.filter((each) => each.kind === kind));
}

export async function definitionsOf(
  library: Library,
  document: Document,
  name: Name,
): Promise<Found[]> {
  const visible = await visibleIn(library, document, name.kind);
  return visible.filter(({ mention }) => mention.name === name.name);
}

export async function referencesTo(
  library: Library,
  document: Document,
  name: Name,
): Promise<Found[]> {
  const scope = await library.scopeOf(document, name.kind);
  return foundIn(scope, ({ scan }) => scan.mentions.filter(isNamed(name)));
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export async function rename(
  library: Library,
  document: Document,
  offset: number,
  newName: string,
): Promise<WorkspaceEdit> {
  const old = document.mentionAt(offset) ?? refuse('There is no name here to rename.');
  const found = await referencesTo(library, document, old);
  if (!found.some(({ mention }) => mention.body)) {
    refuse(`The ${old.kind} "${old.name}" is built in, or not defined.`);
  }
  // Rule files write tags with dots and spaces between them.
  const isValid = (each: Found): boolean => each.document.support.validName.test(newName);
  if (!found.every(isValid) || (old.kind === TAG && /[.\s]/.test(newName))) {
    refuse(`"${newName}" cannot be the name of a ${old.kind}.`);
  }
  const namesakes = await referencesTo(library, document, { kind: old.kind, name: newName });
  if (namesakes.some(({ mention }) => mention.body)) {
    refuse(`There is a ${old.kind} "${newName}" already.`);
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { document: each, mention } of found) {
    (changes[each.uri] ??= []).push({ range: each.rangeOf(mention), newText: each.spell(newName) });
  }
  return { changes };
}

/** Where the syntax does not tell what kind of name comes, all of the file's own are offered. */
export async function complete(
  library: Library,
  document: Document,
  offset: number,
): Promise<CompletionItem[]> {
  const typed = document.mentionAt(offset);
  const isXml = document.support.mentionsAround !== undefined;
  if (typed?.body !== undefined || (typed === undefined && isXml)) return [];
  const visible = typed === undefined ? [] : await visibleIn(library, document, typed.kind);
  const offered = [
    ...visible.map(({ mention }) => mention),
    ...(isXml ? [] : document.definitions),
  ];
  const begun = /[\p{L}\p{N}_]*$/u.exec(document.text.slice(Math.max(0, offset - 80), offset));
  const start = typed?.start ?? offset - (begun?.[0].length ?? 0);
  const range = document.rangeOf({ start, end: offset });
  return [...new Map(offered.map(({ name, kind }) => [name, kind]))].map(([name, kind]) => ({
    label: name,
    detail: kind,
    kind: kind === TAG ? CompletionItemKind.EnumMember : CompletionItemKind.Reference,
    textEdit: { range, newText: document.spell(name) },
  }));
}
