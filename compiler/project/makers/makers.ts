import type { MadeContent, MadeFile } from '../../core/made-file.js';
import type { Registry } from '../../core/registry.js';
import type { ProjectMakerContext } from '../context.js';

export type ProjectMaker = (
  file: MadeFile,
  context: ProjectMakerContext,
) => MadeContent | Promise<MadeContent>;

const MAKERS = new Map<string, () => Promise<ProjectMaker>>([
  ['text', async () => (await import('./text.js')).literalText],
  ['cat', async () => (await import('./text.js')).concatenate],
  ['grep', async () => (await import('./text.js')).selectLines],
  ['sed', async () => (await import('./text.js')).substitute],
  ['uniq', async () => (await import('./text.js')).dropRepeats],
  ['gzip', async () => (await import('./gzip.js')).compress],
  ['gunzip', async () => (await import('./gzip.js')).decompress],
  ['xslt', async () => (await import('./xslt.js')).applyStylesheet],
  ['script', async () => (await import('./script.js')).runScript],
  ['script output', async () => (await import('./script.js')).takeOutput],
]);

export function loadMaker(name: string, { makers }: Registry): Promise<ProjectMaker> {
  const load = makers.get(name) ?? MAKERS.get(name);
  if (load === undefined) throw new Error(`no formalism has the maker "${name}"`);
  return load();
}
