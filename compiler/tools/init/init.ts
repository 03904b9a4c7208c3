import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { PACKAGE_ROOT } from '../../core/package-root.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import { wouldOverwrite } from '../shared/diagnostics.js';
import { installation } from './installation.js';

const TEMPLATES = join(PACKAGE_ROOT, 'templates');
/** With `--lexd`, the files of `init-lexd` take the place of this one. */
const SOURCE_DICTIONARY = 'apertium-xxx-yyy.xxx.dix';
const PAIR_NAME = /^([a-z]{2,8}(?:_[A-Za-z]+)?)-([a-z]{2,8}(?:_[A-Za-z]+)?)$/;
const DEFAULT_PAIR = 'eng-spa';
/** A new repository often has these, and the pair works as well with the user's own. */
const OPTIONAL = ['README.md', '.gitignore'];

export interface NewPair {
  readonly mode: string;
  readonly written: readonly string[];
  /** The optional files that were there already. */
  readonly kept: readonly string[];
}

function pairNamedBy(folder: string): string {
  const [, name = ''] = /^apertium-(.*)/.exec(basename(resolve(folder))) ?? [];
  return PAIR_NAME.test(name) ? name : DEFAULT_PAIR;
}

function filesIn(template: string): [name: string, text: string][] {
  const folder = join(TEMPLATES, template);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
}

/** The skeleton's files, with their stand-ins filled. npm packs no dotfiles, hence `dot-`. */
function skeletonFor(
  pair: string,
  installed: string,
  usesLexd: boolean,
): [name: string, text: string][] {
  const [, source, target] = PAIR_NAME.exec(pair) ?? [];
  if (source === undefined || source === target) {
    throw new UsageError(`--pair takes two language codes, such as ${DEFAULT_PAIR}, not "${pair}"`);
  }
  const values: Record<string, string> = { xxx: source, yyy: target, INSTALLED: installed };
  const fill = (text: string): string => text.replace(/xxx|yyy|INSTALLED/g, (key) => values[key]);
  const files = new Map(filesIn('init'));
  if (usesLexd) {
    files.delete(SOURCE_DICTIONARY);
    for (const [name, text] of filesIn('init-lexd')) files.set(name, text);
    files.set('README.md', files.get('README.md')?.replace('xxx.dix', 'xxx.lexd') ?? '');
  }
  return Array.from(files, ([name, text]) => [
    fill(name).replace(/^dot-/, '.').replaceAll(sep, '/'),
    fill(text),
  ]);
}

/**
 * Writes a small working pair into `folder`, or nothing if a file of it is there already.
 * `from` is what its workflow gives `npm install`; the default is this very Pairsmith.
 */
export async function initPair(
  folder: string,
  pair: string = pairNamedBy(folder),
  from?: string,
  usesLexd = false,
): Promise<NewPair> {
  const { source, files: packed } = await installation(from);
  const files = [...skeletonFor(pair, source, usesLexd), ...packed];
  const kept = files
    .map(([name]) => name)
    .filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  const inTheWay = kept.filter((name) => !OPTIONAL.includes(name));
  if (inTheWay.length > 0) {
    throw new CompileError(inTheWay.map((name) => wouldOverwrite(join(folder, name))));
  }
  const fresh = files.filter(([name]) => !kept.includes(name));
  for (const [name] of fresh) mkdirSync(dirname(join(folder, name)), { recursive: true });
  for (const [name, text] of fresh) writeFileSync(join(folder, name), text, { flag: 'wx' });
  return { mode: pair, written: fresh.map(([name]) => name), kept };
}
