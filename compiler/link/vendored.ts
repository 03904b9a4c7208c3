// The libraries that formats use. Generated code imports `load` from `../vendor/NAME.js`, and gets
// what `templates/vendor/NAME.ts` exports. None of a library runs before that call.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { packagePath, PACKAGE_ROOT, readPackageFile } from '../core/package-root.js';

/** For each library, the runtime module and the interface that describe it. */
const LIBRARIES: Readonly<Record<string, readonly [module: string, type: string]>> = {
  fflate: ['document/zip', 'ZipLibrary'],
  'jsonc-parser': ['catalogue/json', 'JsonLibrary'],
  micromark: ['format/markdown/tree', 'MarkdownLibrary'],
};

/** Packages that a library names, but of which no code is linked. */
const UNLINKED = /^(@types\/|debug$|devlop$|decode-named-character-reference$)/;
/** micromark would bring a table of all entities, or ask a page for them, which a worker has not. */
const ENTITY_DECODER = /^decode-named-character-reference$/;
const NAMESPACE = 'vendored';

function entryOf(name: string): string {
  return `templates/vendor/${name}.ts`;
}

/** How the linker resolves `vendor/NAME.ts`. */
export function vendoredModule(name: string): { path: string; namespace: string } {
  return { path: name, namespace: NAMESPACE };
}

const anyEntity: Plugin = {
  name: 'any-entity',
  setup(build) {
    build.onResolve({ filter: ENTITY_DECODER }, () => ({
      path: packagePath(entryOf('any-entity')),
    }));
  },
};

/** The library as the body of one function, which an engine only skims until it is called. */
async function bundleLibrary(name: string): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [packagePath(entryOf(name))],
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'library',
    target: 'es2022',
    logLevel: 'silent',
    tsconfigRaw: {},
    plugins: [anyEntity],
    write: false,
  });
  return `let loaded;
export const load = () => (loaded ??= run());
function run() {${outputFiles[0].text}return library;}`;
}

/** Each is bundled once in a process, however many artefacts link it. */
const bundled = new Map<string, Promise<string>>();

export const vendoredModules: Plugin = {
  name: NAMESPACE,
  setup(build) {
    build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ path }) => {
      const code = bundled.get(path) ?? bundleLibrary(path);
      bundled.set(path, code);
      return { contents: await code };
    });
  },
};

export function vendoredTypes(name: string): string {
  const [module, type] = LIBRARIES[name];
  return `import type { ${type} } from '../runtime/${module}.js';

export declare function load(): ${type};
`;
}

function packageFolder(name: string, importer: string): string {
  const places = createRequire(join(importer, 'package.json')).resolve.paths(name) ?? [];
  const folder = places.map((place) => join(place, name)).find((each) => existsSync(each));
  if (folder === undefined) throw new Error(`The package ${name} is not installed.`);
  return folder;
}

/** The folder of each package that a library is made of. */
function packagesOf(library: string): Map<string, string> {
  const imports = readPackageFile(entryOf(library)).matchAll(/ from '([^.'][^']*)';$/gm);
  const folders = new Map(
    [...imports].map(([, name]) => [name, packageFolder(name, PACKAGE_ROOT)]),
  );
  for (const folder of folders.values()) {
    const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
    const { dependencies = {} } = JSON.parse(manifest) as { dependencies?: object };
    for (const name of Object.keys(dependencies)) {
      if (!UNLINKED.test(name) && !folders.has(name))
        folders.set(name, packageFolder(name, folder));
    }
  }
  return folders;
}

const licences = new Map<string, string>();

/** The licences of a library's packages, each text once, under the names of those that have it. */
export function vendoredLicence(library: string): string {
  const known = licences.get(library);
  if (known !== undefined) return known;
  const holders = new Map<string, string[]>();
  for (const [name, folder] of packagesOf(library)) {
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each)) ?? 'LICENSE';
    const text = readFileSync(join(folder, file), 'utf8');
    holders.set(text, [...(holders.get(text) ?? []), name]);
  }
  const parts = [...holders].map(([text, names]) => `${names.sort().join('\n')}\n\n${text}`);
  const licence = parts.join('\n---\n\n');
  licences.set(library, licence);
  return licence;
}

/** The libraries that a source tree links in. */
export function vendoredPackages(tree: ReadonlyMap<string, string>): string[] {
  return [...tree.keys()].flatMap((path) => /^vendor\/(.+)\.d\.ts$/.exec(path)?.[1] ?? []);
}
