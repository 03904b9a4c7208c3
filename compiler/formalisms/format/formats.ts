import { fileName } from '../../core/file-names.js';
import type { BuildContext } from '../../core/context.js';
import { DOCUMENT_FORMATS_MODULE, type FormatChoice } from '../../core/formalism.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import { BUILT_IN_FORMATS, builtInSpec } from './built-in.js';
import { CATALOGUE_FORMATS, emitCatalogueFormat } from './catalogues.js';
import { invalidFormatName } from './diagnostics.js';
import { emitDocumentFormats, emitIndex, isDocumentFormat } from './emit-index.js';
import {
  emitElements,
  emitEntities,
  emitMarkupFormat,
  emitMarkupScanner,
  ENTITIES_MODULE,
} from './emit-markup.js';
import { emitSuperblankFormat } from './emit-superblanks.js';
import { readSpec } from './read.js';
import { SYNTAXES } from './syntaxes.js';

export { BUILT_IN_FORMATS };

const RESERVED_NAMES = ['index', 'none', 'line'];

function nameOfSpec(path: string): string {
  const name = fileName(path).replace(/([-.]format)?\.xml$/, '');
  if (/^[\p{L}\d][\p{L}\d_-]*$/u.test(name) && !RESERVED_NAMES.includes(name)) return name;
  throw new CompileError(invalidFormatName(path, name));
}

/** The spec of each format. A pair's own replaces a built-in one of its name. */
function choosePaths({ names = BUILT_IN_FORMATS, specs }: FormatChoice): Map<string, string> {
  const own = specs.map((path): [string, string] => [nameOfSpec(path), path]);
  const known = [...BUILT_IN_FORMATS, ...CATALOGUE_FORMATS, ...own.map(([name]) => name)];
  const unknown = names.find((name) => !known.includes(name) && name !== 'none' && name !== 'line');
  if (unknown !== undefined) {
    throw new UsageError(`there is no format "${unknown}"; there are ${known.join(', ')}`);
  }
  const wanted = names.map((name) => (name === 'line' ? 'txt' : name));
  const builtIn = BUILT_IN_FORMATS.filter((name) => wanted.includes(name));
  return new Map([...builtIn.map((name): [string, string] => [name, builtInSpec(name)]), ...own]);
}

/** The generated modules of the formats, by their path in the artefact's `src/`. */
export function compileFormats(choice: FormatChoice, context: BuildContext): Map<string, string> {
  const modules = new Map<string, string>();
  const addOnce = (module: string, emit: () => string): void => {
    const path = `formats/${module}.ts`;
    if (!modules.has(path)) modules.set(path, emit());
  };
  const paths = choosePaths(choice);
  for (const [name, path] of paths) {
    const spec = readSpec(path, context);
    if (spec.kind === 'superblank') {
      addOnce(name, () => emitSuperblankFormat(spec));
      continue;
    }
    const isOwn = path !== builtInSpec(name);
    const ownScanner = `${name}.${isOwn ? 'own-scanner' : 'scanner'}`;
    const scanner =
      SYNTAXES[spec.syntax].types.length === 0
        ? undefined
        : spec.rulesFrom
          ? `${spec.rulesFrom}.scanner`
          : ownScanner;
    const elements = spec.elementGroups.map(({ from, rules }) => {
      const module = from ? `${from}.elements` : `${name}.${isOwn ? 'own-elements' : 'elements'}`;
      addOnce(module, () => emitElements(rules));
      return module;
    });
    addOnce(name, () => emitMarkupFormat(spec, { scanner, elements }));
    if (scanner !== undefined) addOnce(scanner, () => emitMarkupScanner(spec));
    if ('hasEntities' in SYNTAXES[spec.syntax]) addOnce(ENTITIES_MODULE, emitEntities);
  }
  const catalogues = CATALOGUE_FORMATS.filter(
    (name) => !paths.has(name) && (choice.names?.includes(name) ?? true),
  );
  for (const name of catalogues) addOnce(name, () => emitCatalogueFormat(name));
  const names = [...paths.keys(), ...catalogues];
  modules.set('formats/index.ts', emitIndex(names));
  if (names.some(isDocumentFormat))
    modules.set(DOCUMENT_FORMATS_MODULE, emitDocumentFormats(names));
  return modules;
}
