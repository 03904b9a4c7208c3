import { basename, join } from 'node:path';
import type { BuildContext } from '../build/context.js';
import { Identifiers, quote } from '../codegen/quote.js';
import { PACKAGE_ROOT } from '../link/package-root.js';
import { UsageError } from '../source/diagnostic.js';
import { emitSuperblankFormat } from './emit-superblanks.js';
import { readSpec } from './read.js';

export const BUILT_IN_FORMATS: readonly string[] = ['txt'];

export interface FormatChoice {
  /** The built-in formats to keep; all when absent. */
  readonly names?: readonly string[];
  /** The paths of a pair's own specs. `NAME-format.xml` gives the format NAME. */
  readonly specs: readonly string[];
}

export function builtInSpec(name: string): string {
  return join(PACKAGE_ROOT, 'templates', 'formats', `${name}-format.xml`);
}

function nameOfSpec(path: string): string {
  return basename(path).replace(/(-format)?\.xml$/, '');
}

/** The generated modules of the formats, by their path in the artefact's `src/`. */
export function compileFormats(
  { names = BUILT_IN_FORMATS, specs }: FormatChoice,
  context: BuildContext,
): Map<string, string> {
  const paths = new Map(specs.map((path) => [nameOfSpec(path), path]));
  for (const name of names) {
    if (paths.has(name)) continue;
    if (!BUILT_IN_FORMATS.includes(name)) throw new UsageError(`there is no format "${name}"`);
    paths.set(name, builtInSpec(name));
  }
  const modules = new Map<string, string>();
  const identifiers = new Identifiers();
  const imports: string[] = [];
  const rows: string[] = [];
  for (const [name, path] of paths) {
    const identifier = identifiers.make('format', name);
    modules.set(`formats/${name}.ts`, emitSuperblankFormat(readSpec(path, context)));
    imports.push(`import { format as ${identifier} } from ${quote(`./${name}.js`)};`);
    rows.push(`  ${quote(name)}: ${identifier},`);
  }
  const index = [
    `import type { Format } from '../runtime/stream/format.js';`,
    ...imports,
    '',
    'export const formats: Record<string, Format> = {',
    ...rows,
    '};',
    '',
  ];
  return modules.set('formats/index.ts', index.join('\n'));
}
