import { embedded, packageName, tablesBesideModule } from 'pairsmith:tables';
import { TranslationError } from '../runtime/errors.js';
import type { LoadOptions } from '../runtime/api.js';

/** Asked for at run time, so that a bundler sees no import of a Node module. */
function nodeFiles(): typeof import('node:fs') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:fs');
}

function fromBase64(text: string): Uint8Array {
  if (globalThis.Buffer !== undefined) return globalThis.Buffer.from(text, 'base64');
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** Two bundlers give the tables an address at which they do not put them. */
function truePlaceOf(place: URL): URL | string {
  const address = String(place);
  // Next.js with webpack gives its server the address that a browser would use.
  const asset = /\/_next\/(static\/media\/[^?]+)/.exec(address)?.[1];
  const folders = asset
    ? ['server/chunks', 'server', 'dev/server', 'server/vendor-chunks', 'dev/server/vendor-chunks']
    : [];
  const path = folders
    .map((each) => `.next/${each}/${asset}`)
    .find((each) => nodeFiles()?.existsSync(each));
  // Before version 8, Vite's development server moves a package's code, and leaves its files.
  const unmoved = address.replace(
    /\/node_modules\/\.vite\/deps\/(?=tables)/,
    `/node_modules/${packageName}/`,
  );
  return path ?? (unmoved === address ? place : unmoved);
}

async function readPlace(place: URL | string): Promise<Uint8Array> {
  const files = nodeFiles();
  const address = String(place);
  if (files !== undefined && !/^(https?|data|blob):/.test(address)) {
    return files.readFileSync(address.startsWith('file:') ? new URL(address) : address);
  }
  const response = await fetch(place);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** The bytes of the tables, which any number of translators and threads can share. */
export async function readTables({ tables }: LoadOptions = {}): Promise<Uint8Array> {
  if (tables === undefined && embedded !== undefined) return fromBase64(embedded);
  const place = tables ?? truePlaceOf(tablesBesideModule());
  if (ArrayBuffer.isView(place)) return place;
  if (typeof place !== 'string' && !(place instanceof URL)) return new Uint8Array(place);
  try {
    return await readPlace(place);
  } catch (cause) {
    const why = (cause as Error).message;
    throw new TranslationError(`Cannot read the tables at ${String(place)}: ${why}`, { cause });
  }
}
