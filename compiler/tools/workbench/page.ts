import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../../link/bundle.js';
import { PACKAGE_ROOT } from '../../core/package-root.js';

export interface Asset {
  readonly type: string;
  readonly content: string;
}

/** The page's files, by the path that each is served at. */
export async function buildPage(): Promise<Map<string, Asset>> {
  const read = (path: string): string =>
    readFileSync(join(PACKAGE_ROOT, 'templates', path), 'utf8');
  const script = await bundle('templates/workbench/page.ts', new Map());
  return new Map([
    ['/', { type: 'text/html', content: read('workbench/index.html') }],
    ['/page.css', { type: 'text/css', content: read('workbench/page.css') }],
    ['/form.css', { type: 'text/css', content: read('workbench/form.css') }],
    ['/page.js', { type: 'text/javascript', content: script }],
    ['/icon.svg', { type: 'image/svg+xml', content: read('demo/icon.svg') }],
  ]);
}
