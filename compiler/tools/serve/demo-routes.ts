import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Hono } from 'hono';
import { etag } from 'hono/etag';
import { getMimeType } from 'hono/utils/mime';
import { DEMO_PAGE, PUBLIC_FILES } from '../../link/browser-files.js';
import { hasSharedPage } from '../../link/shared-page.js';
import type { Listing } from './catalogue.js';
import type { Shelf } from './shelf.js';

/** Where the page for all artefacts is. */
export const SHARED_PAGE = 'demo';

export function hasDemo({ folder }: Listing): boolean {
  return existsSync(join(folder, DEMO_PAGE));
}

/** @param folders The names in an address before that of the file. */
function folderAt(folders: readonly string[], shelf: Shelf): string | undefined {
  const isShared = folders[0] === SHARED_PAGE && hasSharedPage(shelf.folder);
  const [mode, ...rest] = isShared ? folders.slice(1) : folders;
  if (isShared && mode === undefined) return shelf.folder;
  const listing = shelf.catalogue.all.find((each) => each.mode === mode);
  return listing && rest.length === 0 && hasDemo(listing) ? listing.folder : undefined;
}

/** The page of each artefact that was built with `--demo` at `/MODE/`, and the one for them all. */
export function demoRoutes(shelf: Shelf, headers: Record<string, string>): Hono {
  return new Hono().get('*', etag(), async (context) => {
    const names = context.req.path.split('/').slice(1);
    const last = names[names.length - 1];
    if (folderAt(names, shelf) !== undefined)
      return context.redirect(`${encodeURIComponent(last)}/`);
    const [folder, file] = [folderAt(names.slice(0, -1), shelf), last || DEMO_PAGE];
    const path = folder && PUBLIC_FILES.includes(file) && join(folder, file);
    if (!path || !existsSync(path)) return context.notFound();
    return context.body(await readFile(path), 200, {
      ...headers,
      'Content-Type': getMimeType(file) ?? 'text/plain; charset=utf-8',
      'Cache-Control': 'no-cache',
    });
  });
}
