import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { inputPath, isMadePath, plainPath, type Maker } from '../../core/made-file.js';
import { CompileError, type Place } from '../../core/source/diagnostic.js';
import { stylesheetFailed } from './diagnostics.js';
import { Libxslt, type XsltDocument } from './libxslt.js';

const LONGEST_RUN_MINUTES = 10;
const MOST_LINES_SHOWN = 6;
/**
 * The library asks its host only for what has a web address. Nothing is ever fetched: the address
 * is a way to spell a path.
 */
const ORIGIN = 'http://checkout.invalid';

/** The inputs of its recipe are the file, the stylesheet, and one more for each of `names`. */
export interface XsltOptions {
  /** XPath expressions, by name. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly names: readonly string[];
  /** The folder that `xsltproc` would run in, and those that the stylesheet may read in. */
  readonly folder: string;
  readonly roots: readonly string[];
}

function urlOf(path: string): string {
  return ORIGIN + pathToFileURL(path).pathname;
}

function pathAt(url: string): string | undefined {
  try {
    return url.startsWith(`${ORIGIN}/`)
      ? fileURLToPath(`file://${url.slice(ORIGIN.length)}`)
      : undefined;
  } catch {
    return undefined;
  }
}

/** The library writes UTF-8 here, whatever the stylesheet asks for. */
function declaredAsUtf8(bytes: Uint8Array): Uint8Array {
  const start = Buffer.from(bytes.subarray(0, 100)).toString('latin1');
  const [declaration, before] =
    /^(<\?xml version="[\d.]+" encoding=")(?!UTF-8")[^"]*/i.exec(start) ?? [];
  if (declaration === undefined) return bytes;
  return Buffer.concat([Buffer.from(`${before}UTF-8`), bytes.subarray(declaration.length)]);
}

export const applyStylesheet: Maker = async ({ recipe }, context) => {
  const { parameters, names, folder, roots } = recipe.options as XsltOptions;
  const paths: string[] = [];
  for (const input of recipe.inputs) paths.push(await inputPath(input, context));
  const [input, sheet, ...named] = paths;
  // Where each seems to lie. A stylesheet that was made finds its imports in the makefile's folder.
  const seeming = [
    plainPath(input),
    isMadePath(sheet) ? join(folder, `${basename(dirname(sheet))}.xsl`) : sheet,
    ...names.map((name) => resolve(folder, name)),
  ];
  const given = new Map([input, sheet, ...named].map((path, index) => [seeming[index], path]));
  const refused: string[] = [];
  const load = (url: string): Uint8Array | undefined => {
    const path = pathAt(url);
    const byName =
      named[names.findIndex((name) => name.startsWith('/') && decodeURI(url).endsWith(name))];
    const known = byName ?? (path && given.get(path));
    if (known) return context.readBytes(known);
    if (path === undefined || !roots.some((root) => path.startsWith(join(root, sep)))) {
      // `xsltproc` too goes on without a DTD that it cannot have.
      if (!url.endsWith('.dtd')) refused.push(path ?? url);
      return undefined;
    }
    return context.exists(path) ? context.readBytes(path) : undefined;
  };
  const fail = (cause: string, place: Place = isMadePath(sheet) ? input : sheet): never => {
    throw new CompileError(stylesheetFailed(place, cause));
  };

  context.progress(`applying ${basename(seeming[1])} to ${basename(input)}`);
  const library = new Libxslt(load);
  const [first, second] = [sheet, input].map((path, index): XsltDocument => ({
    url: urlOf(seeming[1 - index]),
    bytes: context.readBytes(path),
  }));
  let result: Uint8Array | undefined;
  try {
    const work = (): Uint8Array | undefined => library.transform(first, second, parameters);
    result = runInNewContext(
      'work()',
      { work },
      { timeout: LONGEST_RUN_MINUTES * 60_000 },
    ) as typeof result;
  } catch (cause) {
    if (cause instanceof CompileError) throw cause;
    const { message } = cause as Error;
    fail(message.includes('call stack') ? 'its templates call each other too deeply' : message);
  }
  // The library has no files of its own, so it finds nothing at any other kind of address.
  const unreached = library.messages.matchAll(/failed to load "((?!http:)[^"]*(?<!\.dtd))"/g);
  refused.push(...[...unreached].map(([, address]) => address));
  if (refused.length > 0)
    fail(`it reads ${refused[0]}, which is outside the pair and its languages`);
  if (result !== undefined) return { content: declaredAsUtf8(result) };

  const [, url = '', line] = /(http:\S+?)(?::| line )(\d+)/.exec(library.messages) ?? [];
  const path = given.get(pathAt(url) ?? '') ?? pathAt(url);
  const source = path === undefined ? undefined : context.readSource(path);
  const said = library.messages.replace(/http:\/\/checkout\.invalid\S*\//g, '').trim();
  const cause = said.split('\n').slice(0, MOST_LINES_SHOWN).join('\n') || 'libxslt refuses it';
  return fail(cause, source?.at(source.offsetOf({ line: Number(line), column: 1 })));
};
