// Links `index.mjs`, and its two parts. In each, the first line is all that may ask where the module
// lies, and the last statement all that exports, so that `templates/command/library.ts` can run the
// rest as a cached script.

import { quote } from '../core/codegen/quote.js';
import { DOCUMENT_FORMATS_MODULE } from '../core/formalism.js';
import { bundle, type GeneratedSources } from './bundle.js';
import { linkOnce } from './link-once.js';
import { packageNameOf } from './manifest.js';
import { bundleWithStages } from './stages-apart.js';

export const LIBRARY = 'index.mjs';
export const TEXT_LIBRARY = 'text.mjs';
export const FORMATS = 'formats.mjs';
export const TABLES = 'tables.bin';

const WITHOUT_FORMATS = 'const linkDocumentFormats = undefined;\n';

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
async function documentFormats(generated: GeneratedSources): Promise<string | undefined> {
  if (!generated.has(DOCUMENT_FORMATS_MODULE)) return undefined;
  const sources = new Map([...generated].filter(([path]) => path.startsWith('formats/')));
  const entry = `pairsmith:${DOCUMENT_FORMATS_MODULE.replace(/\.ts$/, '')}`;
  const code = await linkOnce([entry, ...sources.values()], () =>
    bundle(entry, sources, { format: 'iife', globalName: 'linked', minifyIdentifiers: true }),
  );
  return `function linkDocumentFormats() {${code}return linked.documentFormats();}\n`;
}

/** Sets esbuild to work on another core, for a `linkLibrary` to come, which will tell any fault. */
export function linkAhead(formats: GeneratedSources): void {
  documentFormats(formats).catch(() => undefined);
}

/**
 * `index.mjs`, and the same code in two parts for a page that may never need the document formats.
 * A single file has no parts.
 */
export async function linkLibrary(plan: LibraryPlan): Promise<Map<string, string>> {
  const { entry, generated, embedded } = plan;
  const sources = new Map(generated)
    .set('tables.ts', tablesModule(plan))
    .set('formats.ts', 'export const linkedFormats = linkDocumentFormats;')
    .set(DOCUMENT_FORMATS_MODULE, "export * from '../templates/document-formats.js';");
  const [formats, code] = await Promise.all([
    documentFormats(generated),
    bundleWithStages(entry, sources),
  ]);
  const head = tablesDeclarations(plan);
  const files = new Map([[LIBRARY, head + (formats ?? WITHOUT_FORMATS) + code]]);
  if (formats === undefined || embedded) return files;
  const formatsModule = `// For addFormats in ${TEXT_LIBRARY}.\n${formats}export { linkDocumentFormats };\n`;
  return files.set(TEXT_LIBRARY, head + WITHOUT_FORMATS + code).set(FORMATS, formatsModule);
}
