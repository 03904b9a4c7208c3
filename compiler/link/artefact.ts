import type { BuiltStage } from '../core/program.js';
import { digest } from '../core/digest.js';
import { linkDemo, linkWorker, WORKER } from './browser-files.js';
import { bundle, type GeneratedSources } from './bundle.js';
import { linkLibrary, TABLES } from './library.js';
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

/** Links stages into the files of an npm package. The same plan gives the same bytes. */
export async function linkArtefact(plan: ArtefactPlan): Promise<ArtefactFiles> {
  const { mode, stages, kind = kindOf(stages), formats, credits = new Map(), singleFile } = plan;
  const generated = pairSources(mode, stages, formats);
  const codeDigest = digest(...generated.values());
  const codeId = Number.parseInt(codeDigest.slice(0, 8), 16) | 0;
  const stageTables = stages.map(({ tables = {} }) => tables);
  const tables = packTables(stageTables, codeId);
  const embedded = singleFile ? tables : undefined;

  const library = linkLibrary({ mode, entry: kind.library, generated, codeId, embedded });
  const command = linkOnce([kind.command], () =>
    bundle(kind.command, new Map(), { platform: 'node', banner: { js: '#!/usr/bin/env node' } }),
  );
  const worker = linkOnce([WORKER, kind.name], () => linkWorker(kind.name));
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
