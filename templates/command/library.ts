// Loads the artefact's library. Node has no cache for all the bytecode of a module, so under Node
// it is run as a script, which has. `compiler/link/library.ts` gives it the shape for that.

import type { DocumentFormats } from '../../runtime/api.js';
import { CodeCache } from './code-cache.js';
import { fs } from './node.js';

type Library = typeof import('pairsmith:library');
type TextLibrary = Library & typeof import('pairsmith:text');

const EXPORTS = /export\s*\{([^{}]*)\};\s*$/;

const beside = (name: string): URL => new URL(name, import.meta.url);

function runAsScript<Exports>(url: URL, isMainThread: boolean): Exports {
  const descriptor = fs.openSync(url, 'r');
  const cache = new CodeCache(url.href, fs.fstatSync(descriptor));
  const text = fs.readFileSync(descriptor, 'utf8');
  fs.closeSync(descriptor);
  const end = text.lastIndexOf('export');
  const names = EXPORTS.exec(text.slice(end))?.[1].replace(/(\w+)\s+as\s+(\w+)/g, '$2: $1');
  const source = `(function (placeOfTables) {'use strict';${text.slice(text.indexOf('\n'), end)}return {${names}};})`;
  const { Script } = process.getBuiltinModule('node:vm');
  const script = new Script(source, { filename: url.href, cachedData: cache.bytecode });
  process.once('exit', () => {
    if (!isMainThread) return;
    if (script.cachedDataRejected || cache.isOutgrown) cache.save(() => script.createCachedData());
  });
  return (script.runInThisContext() as (place: () => URL) => Exports)(() => beside('tables.bin'));
}

export async function loadLibrary(isMainThread = true): Promise<Library> {
  const isNode = process.versions.bun === undefined && process.versions.deno === undefined;
  if (!isNode) return import('pairsmith:library');
  const [text, formats] = ['text.mjs', 'formats.mjs'].map(beside);
  const hasParts = fs.existsSync(text) && fs.existsSync(formats);
  if (!hasParts) return runAsScript(beside('index.mjs'), isMainThread);
  // Not to read the document formats saves a tenth of the time to start.
  const library = runAsScript<TextLibrary>(text, isMainThread);
  library.addFormats({
    linkDocumentFormats: () =>
      runAsScript<DocumentFormats>(formats, isMainThread).linkDocumentFormats(),
  });
  return library;
}
