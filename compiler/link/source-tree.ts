import { importedPath, VENDORED, type GeneratedSources } from './bundle.js';
import { readPackageFile } from '../core/package-root.js';
import { vendoredTypes } from './vendored.js';

const RELATIVE_IMPORT = /^(?:import|export|}).*\bfrom ['"](\.[^'"]+)['"];$/gm;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'ES2022',
    lib: ['ES2023', 'DOM', 'DOM.Iterable'],
    module: 'NodeNext',
    types: [],
    useDefineForClassFields: false,
    skipLibCheck: true,
    noEmit: true,
  },
};

/** The paths of the modules that `code` imports. */
export function importsOf(importer: string, code: string): string[] {
  return [...code.matchAll(RELATIVE_IMPORT)].map(([, path]) => importedPath(importer, path));
}

interface Module {
  readonly code: string;
  readonly imports: readonly string[];
}

const runtimeModules = new Map<string, Module>();

/** Each is read once in a process, as it is linked once. */
function runtimeModule(path: string): Module {
  const known = runtimeModules.get(path);
  if (known !== undefined) return known;
  const code = readPackageFile(path);
  const module = { code, imports: importsOf(path, code) };
  runtimeModules.set(path, module);
  return module;
}

/** An artefact's `src/`: the generated modules and all that they import, so that it type-checks. */
export function sourceTree(generated: GeneratedSources): Map<string, string> {
  const tree = new Map(generated);
  // A map's iterator also visits what is added on the way.
  for (const [importer, code] of tree) {
    for (const path of runtimeModules.get(importer)?.imports ?? importsOf(importer, code)) {
      const vendored = VENDORED.exec(path)?.[1];
      if (vendored !== undefined) tree.set(`vendor/${vendored}.d.ts`, vendoredTypes(vendored));
      else if (!tree.has(path)) tree.set(path, runtimeModule(path).code);
    }
  }
  return tree.set('tsconfig.json', `${JSON.stringify(TSCONFIG, null, 2)}\n`);
}
