// Each stage's module becomes a function of what it imports, which stands before the bundle. The
// bundle holds a stub that calls it, and so stays as it is when a rule is edited.

import type { BuildOptions } from 'esbuild';
import { bundle, CODE_STYLE, type GeneratedSources } from './bundle.js';
import { linkOnce } from './link-once.js';

const STAGE = /^stages\/(\d+)-/;

// These read what esbuild has printed, where imports come first and exports last.
const IMPORTS = /import\s*(?:\{([^}]*)\}|\*\s*as\s+(\w+))\s*from\s*"[^"]*";\s*/gy;
const LOCAL_NAME = /[\w$]+(?=\s*(?:,|$))/g;

interface StageFunction {
  readonly imports: string;
  readonly parameters: string;
  readonly body: string;
}

async function toFunction(code: string): Promise<StageFunction> {
  const { transform } = await import('esbuild');
  const options = { ...CODE_STYLE, loader: 'ts', format: 'esm', treeShaking: true } as const;
  const module = (await transform(code, options)).code;
  const found = [...module.matchAll(IMPORTS)];
  const imports = found.map(([statement]) => statement).join('');
  const names = found.flatMap(([, list, namespace]) => namespace ?? list.match(LOCAL_NAME) ?? []);
  const body = module.slice(imports.length, module.lastIndexOf('export'));
  return { imports, parameters: names.join(), body };
}

async function setApart(path: string, code: string): Promise<{ stub: string; definition: string }> {
  const { imports, parameters, body } = await linkOnce(['stage', code], () => toFunction(code));
  const name = `linkStage${STAGE.exec(path)?.[1]}`;
  return {
    stub: `${imports}export const createStage = ${name}(${parameters});`,
    // The brackets tell an engine to compile it at once, and not to skim it first.
    definition: `const ${name} = (function(${parameters}) {${body}return createStage;});\n`,
  };
}

/** Links as `bundle` does, but for a second time only those parts that have changed. */
export async function bundleWithStages(
  entry: string,
  generated: GeneratedSources,
  options: Pick<BuildOptions, 'format' | 'globalName'> = {},
): Promise<string> {
  const stages = [...generated].filter(([path]) => STAGE.test(path));
  const parts = await Promise.all(stages.map(([path, code]) => setApart(path, code)));
  const sources = new Map(generated);
  stages.forEach(([path], index) => sources.set(path, parts[index].stub));
  const inputs = [entry, JSON.stringify(options), ...[...sources].flat()];
  const runtime = await linkOnce(inputs, () => bundle(entry, sources, options));
  return parts.map(({ definition }) => definition).join('') + runtime;
}
