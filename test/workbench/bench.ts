import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWorkbench, type WorkbenchOptions } from '../../compiler/tools/workbench/server.js';
import { folderWith } from '../support/files.js';
import { tinyPair } from '../support/tiny-pair.js';

export const FILES = {
  source: 'apertium-aa-bb.aa.dix',
  bilingual: 'apertium-aa-bb.aa-bb.dix',
  target: 'apertium-aa-bb.bb.dix',
};

export function draftOf(source: string, target: string, more = {}) {
  const lemma = (text: string) => ({ lemma: text, category: 'n' });
  return { source: lemma(source), target: lemma(target), comment: '', author: '', ...more };
}

/** A workbench on the tiny pair. It listens nowhere: requests go straight to its handler. */
export async function openBench(changes = {}, options: Partial<WorkbenchOptions> = {}) {
  const dir = tinyPair(changes);
  const build = { dir, out: folderWith(), formats: ['txt'] };
  const workbench = await openWorkbench({
    build,
    host: '127.0.0.1',
    log: console.error,
    ...options,
  });
  const request = async (path: string, body?: object, headers = {}) =>
    workbench.app.request(path, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  const call = async (route: string, body?: object) => {
    const response = await request(`/api/${route}`, body && { mode: 'aa-bb', ...body });
    if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
    return response.json();
  };
  const read = (name: string) => readFileSync(join(dir, name), 'utf8');
  return { ...workbench, dir, request, call, read };
}

export type Bench = Awaited<ReturnType<typeof openBench>>;
