// `xsltproc`. For the common stylesheets the readers do the same work on the author's own file,
// which keeps positions and edits quick, as long as that file has nothing that they treat otherwise.

import { parseFlags } from '../../../core/flags.js';
import { made, type Product } from '../../../core/make-command.js';
import { fileResource, type FileResource } from '../../../core/resource.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import { join } from 'node:path';
import type { Substitution } from '../../makers/text.js';
import type { XsltOptions } from '../../makers/xslt.js';
import { exactly, type ProjectCall, type ProjectCommand } from './call.js';
import { knownAs, type KnownFile } from './known-files.js';
import { inputOf } from './text.js';

const SELECTED = 'selected by alt';
const IGNORED_FLAGS = /^--?(nonet|novalid|nowrite|nomkdir|noent|timing)$/;

interface Expansion {
  /** Whether it knows `sa`, which passes a tag. */
  readonly readsTags: boolean;
  /** The attributes of an entry that it does not drop. */
  readonly kept: readonly string[];
}

/** A stylesheet lists the uses of metaparadigms as a new one, which imports `principal.xsl`. */
const EXPANSIONS: Partial<Record<KnownFile, Expansion>> = {
  'expand parameters': { readsTags: false, kept: [] },
  'expand parameters, keep alt': { readsTags: false, kept: ['alt'] },
  'expand parameters and tags': { readsTags: true, kept: ['i'] },
};

interface Transformation {
  readonly sheet: Product;
  readonly input: Product;
  /** XPath expressions, by name. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly strings: Readonly<Record<string, string | undefined>>;
  readonly output?: string;
}

function xpathString(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return `concat('${text.replaceAll("'", `', "'", '`)}', '')`;
}

function readCall(call: ProjectCall): Transformation {
  const parameters: Record<string, string> = {};
  const strings: Record<string, string> = {};
  const files: string[] = [];
  let output: string | undefined;
  const words = [...call.args];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (/^--?(string)?param$/.test(word)) {
      const [name = '', value = ''] = words.splice(0, 2);
      if (word.includes('string')) strings[name] = value;
      parameters[name] = word.includes('string') ? xpathString(value) : value;
    } else if (/^(-o|--?output)$/.test(word)) output = words.shift();
    else if (word === '-' || !word.startsWith('-')) files.push(word);
    else if (!IGNORED_FLAGS.test(word)) throw new UsageError(`runs xsltproc ${word}`);
  }
  if (files.length !== 2)
    throw new UsageError('gives xsltproc other than one stylesheet and one file');
  return { sheet: call.read(files[0]), input: call.read(files[1]), parameters, strings, output };
}

function reallyApplied(
  { sheet, input, parameters, strings }: Transformation,
  call: ProjectCall,
): FileResource {
  // A parameter may name a file for `document()`, and that file may be a made one.
  const names = Object.values(strings).filter(
    (name): name is string => name !== undefined && name !== '' && call.has(name),
  );
  const inputs = [input, sheet, ...names.map((name) => call.read(name))].map(exactly);
  const options: XsltOptions = { parameters, names, folder: call.folder, roots: call.roots() };
  return made('xslt', inputs, options).resource as FileResource;
}

function expands({ sheet, input }: Transformation, text: string, call: ProjectCall): boolean {
  const principal = { resource: fileResource(join(call.folder, 'principal.xsl')) };
  const known = call.has('principal.xsl') ? knownAs(call.textOf(principal)) : undefined;
  const expansion = known && EXPANSIONS[known];
  if (expansion === undefined) return false;
  if (call.textOf(sheet) !== text || sheet.alternative !== input.alternative) return false;
  const kept = input.alternative === undefined ? expansion.kept : [...expansion.kept, 'alt'];
  const lost = ['v', 'vl', 'vr', 'w', 'i', 'alt', 'slr', 'srl'].filter(
    (name) => !kept.includes(name),
  );
  const readsTags = expansion.readsTags && sheet.lastStep === 'list parameters and tags';
  if (expansion.readsTags && !readsTags) return false;
  const unread = readsTags ? 'prm\\d' : 'prm\\d|sa';
  return !new RegExp(`<e(\\s[^>]*)?\\s(${lost.join('|')})=|<par\\s[^>]*\\b(${unread})=`).test(text);
}

function imitated(transformation: Transformation, call: ProjectCall): Product | undefined {
  const { sheet, input, strings } = transformation;
  const text = call.textOf(input);
  if (text === undefined) return undefined;
  if (sheet.lastStep?.startsWith('list')) {
    return expands(transformation, text, call) ? { ...input, lastStep: undefined } : undefined;
  }
  const known = sheet.exact === undefined ? knownAs(call.textOf(sheet)) : undefined;
  if (known?.startsWith('list')) return { ...input, lastStep: known };
  if (known === 'default translations') return { ...input, defaultsOnly: true, lastStep: known };
  if (known !== 'select by alt' || input.alternative !== undefined) return undefined;
  // The stylesheet takes a list of names for one name, unless a script has split it.
  const hasLists = /\salt="([^"]*\s[^"]*)?"/.test(text);
  if (strings.alt === undefined || (hasLists && input.lastStep !== `split alt ${strings.alt}`)) {
    return undefined;
  }
  return { ...input, alternative: strings.alt, lastStep: SELECTED };
}

export const transform: ProjectCommand = (call) => {
  const transformation = readCall(call);
  const exact = (): FileResource => reallyApplied(transformation, call);
  const product = imitated(transformation, call);
  call.write(transformation.output, product ? { ...product, exact } : { resource: exact() });
};

/** A filter that changes nothing that our readers would see in `input`, if `isIdle`. */
function filtered(input: Product, isIdle: boolean, maker: string, options?: unknown): Product {
  const exact = (): FileResource => made(maker, [exactly(input)], options).resource as FileResource;
  return isIdle ? { ...input, exact } : { resource: exact() };
}

export const uniq: ProjectCommand = (call) => {
  const [name, output] = parseFlags('uniq', call.args, {}).files;
  const input = call.read(name);
  call.write(output, filtered(input, input.lastStep?.startsWith('list') ?? false, 'uniq'));
};

/** The one awk program that is known: it mends the ampersands of a stylesheet that writes text. */
export const awk: ProjectCommand = (call) => {
  const [program = '', ...names] = call.args;
  if (!/^\{ *gsub\("&", *"&amp;"\); *print;? *\}$/.test(program)) throw new UsageError('runs awk');
  const input = inputOf(call, names);
  const isIdle =
    input.lastStep === SELECTED ||
    (input.lastStep?.startsWith('list') ?? false) ||
    call
      .textOf(input)
      ?.replace(/<!--[^]*?-->/g, '')
      .includes('&') === false;
  const substitution: Substitution = { pattern: '&', flags: 'g', replacement: '&amp;' };
  call.write(undefined, filtered(input, isIdle, 'sed', [substitution]));
};
