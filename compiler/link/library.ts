// Links `index.mjs`. Its first line is all that asks where the module lies, and its last statement
// all that exports, so that `templates/command/library.ts` can run the rest as a cached script.

import { quote } from '../core/codegen/quote.js';
import { DOCUMENT_FORMATS_MODULE } from '../core/formalism.js';
import { bundle, type GeneratedSources } from './bundle.js';
import { linkOnce } from './link-once.js';
import { packageNameOf } from './manifest.js';
import { bundleWithStages } from './stages-apart.js';

export const LIBRARY = 'index.mjs';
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

/** What an edit can change is declared before the bundle, which then need not be linked again. */
function tablesModule({ mode }: LibraryPlan): string {
  return `export const packageName = ${quote(packageNameOf(mode))};
export const { codeId, embedded } = linkedTables;
export const tablesBesideModule = placeOfTables;`;
}

function tablesDeclarations({ codeId, embedded }: LibraryPlan): string {
  // Bundlers know this form of URL, and copy the file that it names.
  const url = embedded ? 'import.meta.url' : `'./${TABLES}', import.meta.url`;
  const base64 = embedded && quote(Buffer.from(embedded).toString('base64'));
  return `const placeOfTables = () => new URL(${url});
const linkedTables = { codeId: ${codeId}, embedded: ${base64} };\n`;
}

/**
 * The formats other than plain text are most of the code. They go into a function of their own, so
 * that none of it is compiled before a document needs it, and no edit of the pair links it again.
 */
async function documentFormats(generated: GeneratedSources): Promise<string> {
  if (!generated.has(DOCUMENT_FORMATS_MODULE)) return '';
  const sources = new Map([...generated].filter(([path]) => path.startsWith('formats/')));
  const entry = `pairsmith:${DOCUMENT_FORMATS_MODULE.replace(/\.ts$/, '')}`;
  const code = await linkOnce([entry, ...sources.values()], () =>
    bundle(entry, sources, { format: 'iife', globalName: 'linked', minifyIdentifiers: true }),
  );
  return `function linkDocumentFormats() {${code}return linked.documentFormats();}\n`;
}

export async function linkLibrary(plan: LibraryPlan): Promise<string> {
  const { entry, generated } = plan;
  const sources = new Map(generated)
    .set('tables.ts', tablesModule(plan))
    .set(DOCUMENT_FORMATS_MODULE, 'export const documentFormats = linkDocumentFormats;');
  const [formats, code] = await Promise.all([
    documentFormats(generated),
    bundleWithStages(entry, sources),
  ]);
  return tablesDeclarations(plan) + formats + code;
}
