import { bundle } from './bundle.js';
import { readPackageFile } from '../core/package-root.js';

export const WORKER = 'worker.mjs';
export const DEMO_PAGE = 'index.html';

const COPIED = [DEMO_PAGE, 'demo.css', 'icon.svg'];

/** All that a demo page loads or links to. */
export const PUBLIC_FILES = [
  ...COPIED,
  'demo.js',
  'offline.js',
  WORKER,
  'index.mjs',
  'tables.bin',
  'NOTICE.md',
];

type TextFile = readonly [path: string, content: string];

export function linkWorker(kind: string): Promise<string> {
  return bundle(`templates/worker/${kind}.ts`, new Map());
}

/** Its scripts are classic ones, so that a page opened from the disk can say what it needs. */
export async function linkDemo(kind: string, singleFile = false): Promise<TextFile[]> {
  const kept = PUBLIC_FILES.filter((file) => !singleFile || file !== 'tables.bin');
  const [page, offline] = await Promise.all([
    bundle(`templates/demo/${kind}.ts`, new Map(), { format: 'iife' }),
    bundle('templates/demo/offline.ts', new Map(), {
      format: 'iife',
      define: { PUBLIC_FILES: JSON.stringify(kept) },
    }),
  ]);
  return [
    ...COPIED.map((file): TextFile => [file, readPackageFile(`templates/demo/${file}`)]),
    ['demo.js', page],
    ['offline.js', offline],
  ];
}
