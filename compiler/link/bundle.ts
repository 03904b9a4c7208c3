import { join, posix } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { PACKAGE_ROOT } from './package-root.js';

/** Generated modules, by their path in the artefact's `src/`. */
export type GeneratedSources = ReadonlyMap<string, string>;

/** The name under which templates import the generated `pair.ts`. */
const PAIR_MODULE = /^pairsmith:pair$/;
const GENERATED = 'generated';

/** Serves generated modules from memory, and their `runtime/` imports from the package. */
function generatedModules(sources: GeneratedSources): Plugin {
  return {
    name: GENERATED,
    setup(build) {
      build.onResolve({ filter: PAIR_MODULE }, () => ({ path: 'pair.ts', namespace: GENERATED }));
      build.onResolve({ filter: /^\./, namespace: GENERATED }, ({ path, importer }) => {
        const target = posix.join(posix.dirname(importer), path).replace(/\.js$/, '.ts');
        return sources.has(target)
          ? { path: target, namespace: GENERATED }
          : { path: join(PACKAGE_ROOT, target) };
      });
      build.onLoad({ filter: /./, namespace: GENERATED }, ({ path }) => ({
        contents: sources.get(path),
        loader: 'ts',
      }));
    },
  };
}

/** Links `entry`, a path in the package or `pairsmith:pair`, into one JavaScript module. */
export async function bundle(
  entry: string,
  sources: GeneratedSources,
  { plugins = [], ...options }: BuildOptions = {},
): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [PAIR_MODULE.test(entry) ? entry : join(PACKAGE_ROOT, entry)],
    absWorkingDir: PACKAGE_ROOT,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // Names stay, so that a profile or a stack trace shows the rule.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'silent',
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    plugins: [generatedModules(sources), ...plugins],
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}
