// Which files in an artefact's folder are ours, so that a build removes no others.

import * as fs from 'node:fs';
import { join } from 'node:path';
import type { ArtefactFiles } from './artefact.js';
import { importsOf } from './source-tree.js';

const MANIFEST = 'package.json';

/** What the first release wrote into each artefact, and into one with a page. */
const FIRST_FILES = [
  'index.mjs',
  'index.d.mts',
  'cli.mjs',
  'worker.mjs',
  'tables.bin',
  'NOTICE.md',
];
const FIRST_PAGE_FILES = ['index.html', 'demo.css', 'icon.svg', 'demo.js', 'offline.js'];

interface Manifest {
  pairsmith: { files?: string[] };
}

/** The files of an artefact, with the list of them in its `package.json`. */
export function withInventory(files: ArtefactFiles): ArtefactFiles {
  const manifest = JSON.parse(files.get(MANIFEST) as string) as Manifest;
  manifest.pairsmith.files = [...files.keys()].sort();
  return new Map(files).set(MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
}

/** An artefact of the first release has no list, but its notice and its imports name its files. */
function firstReleaseFiles(read: (path: string) => string): string[] {
  const sources = new Set(['pair.ts', 'tsconfig.json', 'vendor/fflate.d.ts']);
  for (const path of sources)
    for (const imported of importsOf(path, read(`src/${path}`))) sources.add(imported);
  const named = read('NOTICE.md').matchAll(/\]\((.+)\)$|see (licences\/\S+)\.$/gm);
  return [
    ...FIRST_FILES,
    ...(read('offline.js') === '' ? [] : FIRST_PAGE_FILES),
    ...[...named].map(([, linked, plain]) => linked ?? plain),
    ...[...sources].map((path) => `src/${path}`),
  ];
}

/** The paths of the files that a build wrote into the artefact in `folder`. */
export function readInventory(folder: string): Set<string> {
  const read = (path: string): string =>
    fs.existsSync(join(folder, path)) ? fs.readFileSync(join(folder, path), 'utf8') : '';
  const { files } = (JSON.parse(fs.readFileSync(join(folder, MANIFEST), 'utf8')) as Manifest)
    .pairsmith;
  return new Set([MANIFEST, ...(files ?? firstReleaseFiles(read))]);
}
