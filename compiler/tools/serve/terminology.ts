// The glossary and the memories that an operator gives each pair.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type {
  createTranslator,
  FileContent,
  Terminology,
  Translator,
} from '../../../runtime/api.js';
import { isTranslationError } from '../../../runtime/errors.js';
import { nodeHost } from '../../core/host/node-host.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import type { Listing } from './catalogue.js';
import { invalidTerminology } from './diagnostics.js';

export type TerminologyByMode = ReadonlyMap<string, Terminology>;

/** Each is `MODE=FILE`. */
export interface TerminologyFiles {
  readonly glossaries?: readonly string[];
  readonly memories?: readonly string[];
}

/** A translator of the first release would take a glossary, and silently not use it. */
function readsTerminology(translator: Translator): boolean {
  try {
    return translator.translate('', { format: 'none', glossary: 'no headings' }) !== '';
  } catch {
    return true;
  }
}

async function assertUsable(
  { folder, mode }: Listing,
  path: string,
  given: Terminology,
): Promise<void> {
  const library = (await import(pathToFileURL(join(folder, 'index.mjs')).href)) as {
    createTranslator: typeof createTranslator;
  };
  try {
    if (readsTerminology(await library.createTranslator(given))) return;
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    throw new CompileError(invalidTerminology(path, cause.message));
  }
  throw new CompileError(
    invalidTerminology(path, `${mode} is too old to use it; build that again`),
  );
}

/** Reads and tries each file, so that a fault stops the start and not a request. */
export async function readTerminology(
  { glossaries = [], memories = [] }: TerminologyFiles,
  listings: readonly Listing[],
): Promise<TerminologyByMode> {
  const byMode = new Map<string, { glossary?: FileContent; memory?: FileContent[] }>();
  for (const [index, pairing] of [...glossaries, ...memories].entries()) {
    const [, mode, path] = /^([^=]+)=(.+)$/.exec(pairing) ?? [];
    const listing = listings.find((each) => each.mode === mode && each.kind === 'translator');
    if (listing === undefined)
      throw new UsageError(`write "${pairing}" as MODE=FILE, with a mode that is served`);
    const [content, known = {}] = [nodeHost.read(path), byMode.get(mode)];
    const isGlossary = index < glossaries.length;
    if (isGlossary && known.glossary !== undefined)
      throw new UsageError(`${mode} can have only one glossary`);
    await assertUsable(listing, path, isGlossary ? { glossary: content } : { memory: content });
    byMode.set(
      mode,
      isGlossary
        ? { ...known, glossary: content }
        : { ...known, memory: [...(known.memory ?? []), content] },
    );
  }
  return byMode;
}
