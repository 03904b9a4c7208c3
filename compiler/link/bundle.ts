import { join, posix } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { PACKAGE_ROOT } from '../core/package-root.js';
import { vendoredModule, vendoredModules } from './vendored.js';

/** Generated modules, by their path in the artefact's `src/`. */
export type GeneratedSources = ReadonlyMap<string, string>;

/** Templates import the generated `pair.ts` as `pairsmith:pair`, and so on. */
const SUPPLIED = /^pairsmith:/;
const OWN_FILES: Readonly<Record<string, string>> = {
  'pairsmith:library': './index.mjs',
  'pairsmith:text': './text.mjs',
  'pairsmith:formats-file': './formats.mjs',
};
const GENERATED = 'generated';

/** Generated code imports a package that is linked in as `../vendor/NAME.js`. */
export const VENDORED = /^vendor\/(.+)\.ts$/;

/** Names stay, so that a profile or a stack trace shows the rule. */
export const CODE_STYLE = {
  target: 'es2022',
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'silent',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
} as const;

export function importedPath(importer: string, specifier: string): string {
  return posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '.ts');
}

/** Serves generated modules from memory, and their `runtime/` imports from the package. */
function generatedModules(sources: GeneratedSources): Plugin {
  return {
    name: GENERATED,
    setup(build) {
      build.onResolve({ filter: SUPPLIED }, ({ path }) =>
        path in OWN_FILES
          ? { path: OWN_FILES[path], external: true }
          : { path: `${path.replace(SUPPLIED, '')}.ts`, namespace: GENERATED },
      );
      build.onResolve({ filter: /^\./, namespace: GENERATED }, ({ path, importer }) => {
        const target = importedPath(importer, path);
        if (sources.has(target)) return { path: target, namespace: GENERATED };
        const vendored = VENDORED.exec(target)?.[1];
        if (vendored === undefined) return { path: join(PACKAGE_ROOT, target) };
        return vendoredModule(vendored);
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
    entryPoints: [SUPPLIED.test(entry) ? entry : join(PACKAGE_ROOT, entry)],
    absWorkingDir: PACKAGE_ROOT,
    bundle: true,
    format: 'esm',
    ...CODE_STYLE,
    minifySyntax: true,
    plugins: [generatedModules(sources), vendoredModules, ...plugins],
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}
