import { join } from 'node:path';
import type { BuildContext } from '../../core/context.js';

const LANGUAGE_CHECK = /^\s*AP_CHECK_LING\(\s*\[?(\d+)\]?\s*,\s*\[?([\w-]+)/gm;

const TOOLS = { MKDIR_P: 'mkdir -p', LN_S: 'ln -s', RM: 'rm -f', AWK: 'awk', PYTHON: 'python3' };
const HERE = ['srcdir', 'top_srcdir', 'builddir', 'top_builddir', 'abs_srcdir', 'abs_top_srcdir'];

/**
 * The variables that `./configure` would give the makefile in `folder`. `placeOf` turns a package,
 * such as `apertium-spa`, into the word that stands for its folder.
 */
export function configuredVariables(
  folder: string,
  placeOf: (packageName: string) => string,
  context: BuildContext,
): Map<string, string> {
  const path = join(folder, 'configure.ac');
  const script = context.exists(path) ? context.readSource(path).text : '';
  const checked = [...script.matchAll(LANGUAGE_CHECK)].map(([, number, name]) => [number, name]);
  const assumed = ['1', '2'].map((number) => [number, `apertium-$(LANG${number})`]);
  const variables = new Map([
    ...Object.entries(TOOLS),
    ...HERE.map((name) => [name, '.'] as const),
  ]);
  for (const [number, name] of [...assumed, ...checked]) {
    variables.set(`AP_SRC${number}`, placeOf(name)).set(`AP_LIB${number}`, placeOf(name));
  }
  return variables;
}
