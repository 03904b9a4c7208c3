import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { startServer } from '../../compiler/tools/serve/server.js';
import type { ServerOptions } from '../../compiler/tools/serve/state.js';
import { folderWith, writeFiles, type Files } from '../support/files.js';
import { send } from '../support/servers.js';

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

/** `hold|FOLDER` writes FOLDER/started, and blocks its thread until there is a FOLDER/go. */
export const HOLDING = `translate(text) {
  const [command, folder] = text.split('|');
  const { existsSync, writeFileSync } = process.getBuiltinModule('node:fs');
  if (command === 'crash') process.exit(3);
  if (command === 'hold') {
    writeFileSync(folder + '/started', '');
    while (!existsSync(folder + '/go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
  return command + ' done';
}`;

export async function translate({ url }: { url: string }, q: string, langpair = 'spa|cat') {
  const reply = await (await send(`${url}/translate`, { langpair, q }, 'POST')).json();
  return reply.code ?? reply.responseData.translatedText;
}

/** A long request that keeps its thread until it is released. */
export function hold(target: { url: string }) {
  const folder = folderWith();
  const reply = translate(target, `hold|${folder}|${'a'.repeat(20_000)}`);
  const hasStarted = () => existsSync(join(folder, 'started'));
  return {
    reply,
    hasStarted,
    started: () => expect.poll(hasStarted, { timeout: 30_000 }).toBe(true),
    release: () => writeFiles(folder, { go: '' }),
  };
}
