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

/** An artefact's `src/`: the generated modules and all that they import, so that it type-checks. */
export function sourceTree(generated: GeneratedSources): Map<string, string> {
  const tree = new Map(generated);
  // A map's iterator also visits what is added on the way.
  for (const [importer, code] of tree) {
    for (const path of importsOf(importer, code)) {
      const vendored = VENDORED.exec(path)?.[1];
      if (vendored !== undefined) tree.set(`vendor/${vendored}.d.ts`, vendoredTypes(vendored));
      else if (!tree.has(path)) tree.set(path, readPackageFile(path));
    }
  }
  return tree.set('tsconfig.json', `${JSON.stringify(TSCONFIG, null, 2)}\n`);
}
