import type { BuiltStage } from '../core/program.js';
import { digest } from '../core/digest.js';
import { linkDemo, linkWorkers } from './browser-files.js';
import { bundle, type GeneratedSources } from './bundle.js';
import { LIBRARY, linkLibrary, TABLES, TEXT_LIBRARY } from './library.js';
import { kindOf, type ArtefactKind } from './kinds.js';
import { linkOnce } from './link-once.js';
import { manifestText, type Preferences } from './manifest.js';
import { noticeFiles } from './notice.js';
import { readPackageFile } from '../core/package-root.js';
import { pairSources } from './pair-module.js';
import { sourceTree } from './source-tree.js';
import { packTables } from './table-file.js';
import { vendoredPackages } from './vendored.js';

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

const TYPES_OF_PARTS = new Map([
  ['text.d.mts', "export * from './index.mjs';\n"],
  ['formats.d.mts', 'export declare function linkDocumentFormats(): unknown;\n'],
]);

/** Links stages into the files of an npm package. The same plan gives the same bytes. */
export async function linkArtefact(plan: ArtefactPlan): Promise<ArtefactFiles> {
  const { mode, stages, kind = kindOf(stages), formats, credits = new Map(), singleFile } = plan;
  const generated = pairSources(mode, stages, formats);
  const codeDigest = digest(...generated.values());
  const codeId = Number.parseInt(codeDigest.slice(0, 8), 16) | 0;
  const stageTables = stages.map(({ tables = {} }) => tables);
  const tables = packTables(stageTables, codeId);
  const embedded = singleFile ? tables : undefined;

  const linking = linkLibrary({ mode, entry: kind.library, generated, codeId, embedded });
  const command = linkOnce([kind.command], () =>
    bundle(kind.command, new Map(), { platform: 'node', banner: { js: '#!/usr/bin/env node' } }),
  );
  const [libraries, commandCode] = await Promise.all([linking, command]);
  const loaded: ArtefactFiles = new Map(libraries);
  if (!singleFile) loaded.set(TABLES, tables);
  const workers = await linkWorkers(kind.name, libraries);
  const exported = [...workers, ...loaded].map(([path]) => path).filter((path) => path !== LIBRARY);
  const tree = sourceTree(generated);
  return new Map([
    ...loaded,
    ['index.d.mts', readPackageFile(kind.types).replace(/^\/\/.*\n\n/, '')],
    ...(libraries.has(TEXT_LIBRARY) ? TYPES_OF_PARTS : []),
    ['cli.mjs', commandCode],
    ...workers,
    ...(plan.demo ? await linkDemo(kind.name, loaded) : []),
    [
      'package.json',
      manifestText({ mode, kind: kind.name, preferences: plan.preferences }, exported),
    ],
    ...noticeFiles(mode, credits, vendoredPackages(tree)),
    ...[...tree].map(([path, code]) => [`src/${path}`, code] as const),
  ]);
}
