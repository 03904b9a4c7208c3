// Links `index.mjs`. Its first line is all that asks where the module lies, and its last statement
// all that exports, so that `templates/command/library.ts` can run the rest as a cached script.

import { quote } from '../core/codegen/quote.js';
import { digest } from '../core/digest.js';
import { DOCUMENT_FORMATS_MODULE } from '../core/formalism.js';
import { bundle, type GeneratedSources } from './bundle.js';
import { cached, type BundleCache } from './bundle-cache.js';
import { packageNameOf } from './manifest.js';

export const TABLES = 'tables.bin';

export interface LibraryPlan {
  readonly mode: string;
  /** The template's path in the package. */
  readonly entry: string;
  readonly generated: GeneratedSources;
  readonly codeId: number;
  /** The tables, under `--single-file`. */
  readonly embedded: Uint8Array | undefined;
}

function tablesModule({ mode, codeId, embedded }: LibraryPlan): string {
  const base64 = embedded && quote(Buffer.from(embedded).toString('base64'));
  return `export const codeId = ${codeId};
export const packageName = ${quote(packageNameOf(mode))};
export const embedded = ${base64};
export const tablesBesideModule = placeOfTables;`;
}

/**
 * The formats other than plain text are most of the code. They go into a function of their own, so
 * that none of it is compiled before a document needs it, and no edit of the pair links it again.
 */
async function documentFormats(generated: GeneratedSources, cache: BundleCache): Promise<string> {
  if (!generated.has(DOCUMENT_FORMATS_MODULE)) return '';
  const sources = new Map([...generated].filter(([path]) => path.startsWith('formats/')));
  const entry = `pairsmith:${DOCUMENT_FORMATS_MODULE.replace(/\.ts$/, '')}`;
  const code = await cached(cache, entry, digest(...sources.values()), () =>
    bundle(entry, sources, { format: 'iife', globalName: 'linked', minifyIdentifiers: true }),
  );
  return `function linkDocumentFormats() {${code}return linked.documentFormats();}\n`;
}

export async function linkLibrary(plan: LibraryPlan, cache: BundleCache): Promise<string> {
  const { mode, entry, generated, embedded } = plan;
  const sources = new Map(generated)
    .set('tables.ts', tablesModule(plan))
    .set(DOCUMENT_FORMATS_MODULE, 'export const documentFormats = linkDocumentFormats;');
  const [formats, code] = await Promise.all([
    documentFormats(generated, cache),
    cached(cache, `${entry} ${mode}`, digest(...sources.values()), () => bundle(entry, sources)),
  ]);
  // Bundlers know this form of URL, and copy the file that it names.
  const url = embedded ? 'import.meta.url' : `'./${TABLES}', import.meta.url`;
  return `const placeOfTables = () => new URL(${url});\n${formats}${code}`;
}
