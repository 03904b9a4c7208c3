import { createHash } from 'node:crypto';
import {
  BUILD_RECORD,
  type BuildRecord,
  type RecordedFile,
} from '../../runtime/worker/build-record.js';
import { readPackageFile } from '../core/package-root.js';
import { bundle } from './bundle.js';
import { FORMATS, LIBRARY, TABLES, TEXT_LIBRARY } from './library.js';
import { linkOnce } from './link-once.js';

const WORKER = 'worker.mjs';
const TEXT_WORKER = 'text-worker.mjs';
export const DEMO_PAGE = 'index.html';

const COPIED = ['demo.css', 'icon.svg'];
const SCRIPTS = { 'demo.js': 'main', 'demo-worker.js': 'worker', 'offline.js': 'offline' };

/** The files that the page needs, which are the same for every artefact. */
export const PAGE_ASSETS = [...COPIED, ...Object.keys(SCRIPTS)];

/** All that a demo page loads or links to, and the workers that a page of one's own may load. */
export const PUBLIC_FILES = [
  DEMO_PAGE,
  ...PAGE_ASSETS,
  BUILD_RECORD,
  WORKER,
  TEXT_WORKER,
  LIBRARY,
  TEXT_LIBRARY,
  FORMATS,
  TABLES,
  'NOTICE.md',
];

type File = readonly [path: string, content: string | Uint8Array];

function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A worker for each of `libraries`. */
export function linkWorkers(kind: string, libraries: ReadonlyMap<string, string>): Promise<File[]> {
  const entries = [[WORKER, kind], ...(libraries.has(TEXT_LIBRARY) ? [[TEXT_WORKER, 'text']] : [])];
  const workers = entries.map(async ([file, name]): Promise<File> => {
    const entry = `templates/worker/${name}.ts`;
    return [file, await linkOnce([entry], () => bundle(entry, new Map()))];
  });
  return Promise.all(workers);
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

/** @param built The libraries, and any tables. */
export async function linkDemo(kind: string, built: ReadonlyMap<string, File[1]>): Promise<File[]> {
  const recorded = (name: string): RecordedFile[] => {
    const content = built.get(name);
    if (content === undefined) return [];
    return [{ name, size: Buffer.byteLength(content), hash: sha256(content) }];
  };
  const files = [built.has(TEXT_LIBRARY) ? TEXT_LIBRARY : LIBRARY, TABLES].flatMap(recorded);
  const record: BuildRecord = { kind, files, formats: recorded(FORMATS)[0] };
  const page = await linkOnce([DEMO_PAGE], linkPage);
  return [...page, [BUILD_RECORD, `${JSON.stringify(record)}\n`]];
}
