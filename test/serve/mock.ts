import { afterAll } from 'vitest';
import { startServer } from '../../compiler/tools/serve/server.js';
import type { ServerOptions } from '../../compiler/tools/serve/state.js';
import type { Files } from '../support/files.js';

/** The files of a stand-in for an artefact, whose library has the given members. */
export function mockArtefact(mode: string, kind: string, members: string): Files {
  const create = kind === 'checker' ? 'createChecker' : 'createTranslator';
  return {
    [`${mode}/package.json`]: JSON.stringify({ pairsmith: { mode, kind } }),
    [`${mode}/index.mjs`]: `export const ${create} = async () => ({ mode: '${mode}', ${members} });`,
  };
}

/** A server in this process, which stops after the file's tests. Call it outside any test. */
export async function serverFor(out: string, options: Partial<ServerOptions> = {}) {
  const logged: string[] = [];
  const defaults = { host: '127.0.0.1', port: 0, threads: 2, maxSize: 100_000, timeout: 50 };
  const limits = { queue: 1000, queueSize: 1e8, memory: Infinity, chain: false };
  const log = (message: string) => logged.push(message);
  const server = await startServer({ ...defaults, ...limits, out, log, ...options });
  afterAll(() => server.close());
  return { url: server.url, logged };
}
