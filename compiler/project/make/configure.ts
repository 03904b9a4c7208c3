// What `./configure` would tell the makefile, read from `configure.ac` without running it.

import { join, posix } from 'node:path';
import type { BuildContext } from '../../core/context.js';
import { made, type Product } from '../../core/make-command.js';
import type { Substitution } from '../makers/text.js';

/** In a makefile, stands before the name of a package. A real path might hold spaces. */
export const PACKAGE = '/@package/';

const PROGRAMS = {
  MAKE: 'make',
  SHELL: 'sh',
  MKDIR_P: 'mkdir -p',
  LN_S: 'ln -s',
  RM: 'rm -f',
  AWK: 'awk',
  SED: 'sed',
  GREP: 'grep',
  EGREP: 'grep -E',
  FGREP: 'grep -F',
  PYTHON: 'python3',
  INSTALL: 'cp',
  INSTALL_DATA: 'cp',
};
const HERE = ['srcdir', 'builddir'].flatMap((name) =>
  ['', 'top_', 'abs_', 'abs_top_'].map((prefix) => prefix + name),
);

export interface Configured {
  readonly variables: ReadonlyMap<string, string>;
  /** The conditions of `AM_CONDITIONAL` that fail when `configure` is given no option. */
  readonly unmet: ReadonlySet<string>;
  /** Such as `apertium-spa`. */
  readonly packages: readonly string[];
  /** The files that it fills in, each with the name of its template. */
  readonly templates: ReadonlyMap<string, string>;
}

/** The first two arguments of each call of the macros that `names` matches, less their quotes. */
function callsOf(names: string, script: string): [string, string | undefined][] {
  const argument = String.raw`\s*(?:\[([^\]\n]*)\]|([^,()\n]*))\s*`;
  const call = new RegExp(String.raw`\b(?:${names})\(${argument}(?:,${argument})?[,)]`, 'g');
  return [...script.matchAll(call)].map((found) => [
    (found[1] ?? found[2]).trim(),
    (found[3] ?? found[4])?.trim(),
  ]);
}

function unquoted(value: string): string {
  return value.replace(/^(["'])(.*)\1$/, '$2');
}

/** The values that a shell variable is given, in order. */
function assigned(name: string, script: string): string[] {
  const assignment = new RegExp(String.raw`(?:^|[\s[(,])${name}=("[^"\n]*"|[^\s\]);,]*)`, 'gm');
  return [...script.matchAll(assignment)].map(([, value]) => unquoted(value));
}

function isUnmet(test: string, script: string): boolean {
  const [, name] = /^test\s+"?x?\$\{?(\w+)\}?"?\s*==?\s*"?x?(?:yes|true)"?$/.exec(test) ?? [];
  if (name === undefined) return test === 'false';
  const fixed = assigned(name, script).filter((value) => !value.includes('$'));
  return fixed.length > 0 && fixed.every((value) => value === 'no' || value === 'false');
}

function templatesIn(script: string): Map<string, string> {
  const lists = script.matchAll(/\bAC_(?:CONFIG_FILES|OUTPUT)\(\s*\[?([^\],)]*)/g);
  const names = [...lists].flatMap(([, list]) => list.match(/[^\s\\]+/g) ?? []);
  return new Map(
    names
      .filter((name) => !/(Makefile|\.pc)$/.test(name))
      .map((name) => name.split(':'))
      .map(([name, template = `${name}.in`]) => [posix.normalize(name), template]),
  );
}

/** A template with the value of each `@NAME@` put in. */
export function filledIn(template: Product, { variables }: Configured): Product {
  const substitutions = [...variables].map(([name, value]): Substitution => ({
    pattern: `@${name.replace(/\W/g, '')}@`,
    flags: 'g',
    replacement: value.replace(PACKAGE, '../').replaceAll('$', '$$$$'),
  }));
  return made('sed', [template], substitutions);
}

export function readConfigure(folder: string, context: BuildContext): Configured {
  const path = ['configure.ac', 'configure.in']
    .map((name) => join(folder, name))
    .find((each) => context.exists(each));
  const whole = path === undefined ? '' : new TextDecoder().decode(context.readBytes(path));
  const script = whole.replace(/(^|\s)(dnl\b|#).*/g, '');
  const variables = new Map([
    ...Object.entries(PROGRAMS),
    ...HERE.map((name) => [name, '.'] as const),
  ]);
  const known = (value: string): string =>
    value.replace(/\$\{?(\w+)\}?/g, (_all, name: string) => variables.get(name) ?? '');
  for (const [name, candidates] of callsOf('AC_(?:PATH|CHECK)_(?:PROGS?|TOOL)', script)) {
    const offered = known(candidates ?? '').split(/\s+/);
    // Of `gzcat zcat` or `python2 python3`, any will do; the last is the likelier to be there.
    variables.set(name, offered.find((each) => /^(zcat|python3)$/.test(each)) ?? offered[0]);
  }
  for (const [name, given] of callsOf('AC_SUBST', script)) {
    const value = /^\w+$/.test(name) ? (given ?? assigned(name, script).at(-1)) : undefined;
    if (value !== undefined && !value.includes('`')) variables.set(name, known(unquoted(value)));
  }
  const checked = callsOf('AP_CHECK_LING', script);
  const assumed = ['1', '2'].map((id) => [id, `apertium-$(LANG${id})`]);
  for (const [id, name] of [...assumed, ...checked]) {
    variables.set(`AP_SRC${id}`, PACKAGE + name).set(`AP_LIB${id}`, PACKAGE + name);
  }
  const shared = /\bAP_SHARED\b/.test(script) ? ['apertium-shared'] : [];
  variables.set('AP_SHSRC', `${PACKAGE}apertium-shared/src`);
  const conditions = callsOf('AM_CONDITIONAL', script);
  return {
    variables,
    templates: templatesIn(script),
    unmet: new Set(
      conditions.filter(([, test = '']) => isUnmet(test, script)).map(([name]) => name),
    ),
    packages: [...new Set([...checked.flatMap(([, name]) => name ?? []), ...shared])],
  };
}
