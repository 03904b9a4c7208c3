import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { DEMO_PAGE, PUBLIC_FILES } from '../../link/browser-files.js';
import type { Artefact, Catalogue } from './catalogue.js';

export function hasDemo({ folder }: Artefact): boolean {
  return existsSync(join(folder, DEMO_PAGE));
}

/** The page of each artefact that was built with `--demo`, at `/MODE/`. */
export function demoRoutes({ all }: Catalogue): Hono {
  const folders = new Map(all.filter(hasDemo).map(({ mode, folder }) => [mode, folder]));
  const app = new Hono().get('/:mode', (context) =>
    folders.has(context.req.param('mode'))
      ? context.redirect(`${context.req.path}/`)
      : context.notFound(),
  );
  return app.on('GET', ['/:mode/', '/:mode/:file'], async (context) => {
    const folder = folders.get(context.req.param('mode') ?? '');
    const file = context.req.param('file') ?? DEMO_PAGE;
    const path = folder && PUBLIC_FILES.includes(file) && join(folder, file);
    if (!path || !existsSync(path)) return context.notFound();
    const type = getMimeType(file) ?? 'text/plain; charset=utf-8';
    return context.body(await readFile(path), 200, { 'Content-Type': type });
  });
}
