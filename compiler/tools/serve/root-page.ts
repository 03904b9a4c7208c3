import { html } from 'hono/html';
import { PACKAGE_VERSION } from '../../core/package-root.js';
import { hasSharedPage } from '../../link/shared-page.js';
import { hasDemo, SHARED_PAGE } from './demo-routes.js';
import type { Reply } from './messages.js';
import type { Shelf } from './shelf.js';

const HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'",
};

/** Lists what is served. Its links are relative, so that a proxy may put it under any path. */
export async function rootPage(shelf: Shelf): Promise<Reply> {
  const { catalogue } = shelf;
  const rows = catalogue.all.map((listing) => {
    const { mode, kind } = listing;
    const routes = catalogue.routesOf(listing).map((route) => html`<code>${route}</code> `);
    const link = hasDemo(listing) && html`<a href="${encodeURIComponent(mode)}/">Try it</a>`;
    return html`<tr>
      ${[mode, kind, routes, link].map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  });
  const page = await html`<!doctype html>
    <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="color-scheme" content="light dark" />
      <title>Pairsmith</title>
      <style>
        body {
          margin: 2rem;
          font: 1rem/1.5 system-ui;
        }
        th,
        td {
          padding: 0.25rem 1.5rem 0.25rem 0;
          text-align: start;
        }
      </style>
      <h1>Pairsmith ${PACKAGE_VERSION}</h1>
      <p>This server answers the requests of Apertium APy and of LanguageTool.</p>
      ${hasSharedPage(shelf.folder) && html`<p><a href="${SHARED_PAGE}/">Try it in your browser</a></p>`}
      <table>
        <tr>
          ${['Mode', 'Kind', 'Route', 'Page'].map((name) => html`<th>${name}</th>`)}
        </tr>
        ${rows}
      </table>
      <p>
        ${['listPairs', 'stats', 'health', 'metrics'].map((to) => html`<a href="${to}">/${to}</a> `)}
      </p>
    </html>`;
  return { status: 200, headers: HEADERS, body: String(page) };
}
