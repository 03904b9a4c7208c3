import { createHash } from 'node:crypto';
import { BUILD_RECORD, type BuildRecord } from '../../runtime/worker/build-record.js';
import { readPackageFile } from '../core/package-root.js';
import { bundle } from './bundle.js';

export const WORKER = 'worker.mjs';
export const DEMO_PAGE = 'index.html';

const COPIED = ['demo.css', 'icon.svg'];
const SCRIPTS = { 'demo.js': 'main', 'demo-worker.js': 'worker', 'offline.js': 'offline' };

/** The files that the page needs, which are the same for every artefact. */
export const PAGE_ASSETS = [...COPIED, ...Object.keys(SCRIPTS)];

/** All that a demo page loads or links to, and the worker that a page of one's own may load. */
export const PUBLIC_FILES = [
  DEMO_PAGE,
  ...PAGE_ASSETS,
  BUILD_RECORD,
  WORKER,
  'index.mjs',
  'tables.bin',
  'NOTICE.md',
];

type File = readonly [path: string, content: string | Uint8Array];

function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export function linkWorker(kind: string): Promise<string> {
  return bundle(`templates/worker/${kind}.ts`, new Map());
}

/** Its scripts are classic ones, so that a page opened from the disk can say what it needs. */
async function linkPage(): Promise<File[]> {
  const scripts = Object.entries(SCRIPTS).map(async ([file, entry]) => {
    const options = { format: 'iife', minifyIdentifiers: true } as const;
    return [file, await bundle(`templates/demo/${entry}.ts`, new Map(), options)] as const;
  });
  const assets = new Map([
    ...COPIED.map((file) => [file, readPackageFile(`templates/demo/${file}`)] as const),
    ...(await Promise.all(scripts)),
  ]);
  const version = sha256([...assets.values()].join('')).slice(0, 12);
  const page = readPackageFile(`templates/demo/${DEMO_PAGE}`);
  return [[DEMO_PAGE, page.replaceAll('?v=VERSION', `?v=${version}`)], ...assets];
}

let page: Promise<File[]> | undefined;

/** @param loaded The library, and then any tables. */
export async function linkDemo(kind: string, loaded: readonly File[]): Promise<File[]> {
  const files = loaded.map(([name, content]) => {
    return { name, size: Buffer.byteLength(content), hash: sha256(content) };
  });
  const record: BuildRecord = { kind, files };
  return [...(await (page ??= linkPage())), [BUILD_RECORD, `${JSON.stringify(record)}\n`]];
}
