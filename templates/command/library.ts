// Loads the artefact's `index.mjs`. Node has no cache for all the bytecode of a module, so under
// Node it is run as a script, which has. `compiler/link/library.ts` gives it the shape for that.

import { CodeCache } from './code-cache.js';
import { fs } from './node.js';

type Library = typeof import('pairsmith:library');

const EXPORTS = /export\s*\{([^{}]*)\};\s*$/;

export async function loadLibrary(isMainThread = true): Promise<Library> {
  const url = new URL('./index.mjs', import.meta.url);
  const isNode = process.versions.bun === undefined && process.versions.deno === undefined;
  if (!isNode) return import('pairsmith:library');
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
  return (script.runInThisContext() as (place: () => URL) => Library)(
    () => new URL('./tables.bin', url),
  );
}
