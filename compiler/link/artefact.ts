import type { BuiltStage } from '../core/program.js';
import { digest } from '../core/digest.js';
import { quote } from '../core/codegen/quote.js';
import { linkDemo, linkWorker, WORKER } from './browser-files.js';
import { bundle, type GeneratedSources } from './bundle.js';
import { kindOf, type ArtefactKind } from './kinds.js';
import { manifestText, packageNameOf, type Preferences } from './manifest.js';
import { noticeFiles } from './notice.js';
import { readPackageFile } from '../core/package-root.js';
import { pairSources } from './pair-module.js';
import { sourceTree } from './source-tree.js';
import { packTables } from './table-file.js';
import { vendoredPackages } from './vendored.js';

const TABLES = 'tables.bin';

/** The files of an artefact, by their path in its folder. */
export type ArtefactFiles = Map<string, string | Uint8Array>;

export interface ArtefactPlan {
  readonly mode: string;
  readonly stages: readonly BuiltStage[];
  readonly kind?: ArtefactKind;
  readonly formats?: GeneratedSources;
  readonly credits?: ReadonlyMap<string, Uint8Array>;
  readonly preferences?: Preferences;
  readonly singleFile?: boolean;
  readonly demo?: boolean;
}

/** The last bundle of each entry, so that an edit that changes only tables links nothing. */
export type BundleCache = Map<string, { readonly key: string; readonly code: Promise<string> }>;

function tablesModule(mode: string, codeId: number, embedded: Uint8Array | undefined): string {
  const base64 = embedded && quote(Buffer.from(embedded).toString('base64'));
  // Bundlers know this form of URL, and copy the file that it names.
  const url = embedded ? 'import.meta.url' : `'./${TABLES}', import.meta.url`;
  return `export const codeId = ${codeId};
export const packageName = ${quote(packageNameOf(mode))};
export const embedded = ${base64};
export const tablesBesideModule = () => new URL(${url});`;
}

function cached(
  cache: BundleCache,
  slot: string,
  key: string,
  link: () => Promise<string>,
): Promise<string> {
  const known = cache.get(slot);
  const entry = known?.key === key ? known : { key, code: link() };
  cache.set(slot, entry);
  return entry.code;
}

/** Links stages into the files of an npm package. The same plan gives the same bytes. */
export async function linkArtefact(
  plan: ArtefactPlan,
  cache: BundleCache = new Map(),
): Promise<ArtefactFiles> {
  const { mode, stages, kind = kindOf(stages), formats, credits = new Map(), singleFile } = plan;
  const generated = pairSources(mode, stages, formats);
  const codeDigest = digest(...generated.values());
  const codeId = Number.parseInt(codeDigest.slice(0, 8), 16) | 0;
  const stageTables = stages.map(({ tables = {} }) => tables);
  const tables = packTables(stageTables, codeId);
  const supplied = tablesModule(mode, codeId, singleFile ? tables : undefined);

  const library = cached(cache, `${kind.library} ${mode}`, digest(codeDigest, supplied), () =>
    bundle(kind.library, new Map([...generated, ['tables.ts', supplied]])),
  );
  const command = cached(cache, kind.command, '', () =>
    bundle(kind.command, new Map(), { platform: 'node', banner: { js: '#!/usr/bin/env node' } }),
  );
  const worker = cached(cache, `${WORKER} ${kind.name}`, '', () => linkWorker(kind.name));
  const [libraryCode, commandCode, workerCode] = await Promise.all([library, command, worker]);
  const tablesFile = singleFile ? [] : [[TABLES, tables] as const];
  const tree = sourceTree(generated);
  return new Map([
    ['index.mjs', libraryCode],
    ['index.d.mts', readPackageFile(kind.types).replace(/^\/\/.*\n\n/, '')],
    ['cli.mjs', commandCode],
    [WORKER, workerCode],
    ...(plan.demo ? await linkDemo(kind.name, [['index.mjs', libraryCode], ...tablesFile]) : []),
    ...tablesFile,
    [
      'package.json',
      manifestText(
        { mode, kind: kind.name, preferences: plan.preferences },
        singleFile ? [WORKER] : [WORKER, TABLES],
      ),
    ],
    ...noticeFiles(mode, credits, vendoredPackages(tree)),
    ...[...tree].map(([path, code]) => [`src/${path}`, code] as const),
  ]);
}
