// The plain uses of the text tools. Any other use throws a `UsageError`, and needs the real tool.

import { posix } from 'node:path';
import { parseFlags, type FlagTable } from '../../../core/flags.js';
import { made, operands, type MakeCall, type Product } from '../../../core/make-command.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import type { GrepOptions, Substitution } from '../../makers/text.js';
import { exactly, joined, literal, type ProjectCommand } from './call.js';
import { fromPosix, type PatternSyntax } from './posix-pattern.js';

const TEXT = { value: 'text' } as const;

const GREP_FLAGS: FlagTable = {
  'invert-match': { short: 'v' },
  regexp: { short: 'e', ...TEXT },
  'extended-regexp': { short: 'E' },
  'fixed-strings': { short: 'F' },
  'ignore-case': { short: 'i' },
  'no-filename': { short: 'h' },
  text: { short: 'a' },
};

const SED_FLAGS: FlagTable = {
  expression: { short: 'e', ...TEXT },
  'regexp-extended': { short: 'E' },
  r: { short: 'r' },
};

const ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', t: '\t', '\\': '\\' };

export function inputOf(call: MakeCall, files: readonly string[]): Product {
  return joined(files.length === 0 ? [call.read()] : files.map((name) => call.read(name)));
}

export const copy: ProjectCommand = (call) => {
  const names = operands(call);
  const last = names.length === 1 ? '.' : (names.pop() ?? '');
  const isFolder = last.endsWith('/') || call.hasFolder(last);
  for (const name of names) {
    call.write(isFolder ? `${last}/${posix.basename(name)}` : last, call.read(name));
  }
};

/** A symbolic link's text is meant from the folder that the link lies in. */
export const link: ProjectCommand = (call) => {
  const [name, last = '.'] = operands(call);
  const isSymbolic = call.args.some((word) => /^-[fnv]*s[fnv]*$/.test(word));
  const folder = call.hasFolder(last) ? last : posix.dirname(last);
  const source = isSymbolic && !name.startsWith('/') ? posix.join(folder, name) : name;
  copy({ ...call, args: [source, last] });
};

export const concatenate: ProjectCommand = (call) =>
  call.write(undefined, inputOf(call, parseFlags('cat', call.args, {}).files));

export const echo: ProjectCommand = ({ args, write }) => {
  const isOpen = args[0] === '-n';
  // Shells disagree about the rest.
  if (/^-[eE]/.test(args[0] ?? '') || /\\[abcefnrtv0\\]/.test(args.join(' '))) {
    throw new UsageError('writes escapes with echo');
  }
  write(undefined, literal(args.slice(Number(isOpen)).join(' ') + (isOpen ? '' : '\n')));
};

export const printf: ProjectCommand = ({ args: [format = '', ...given], write }) => {
  const values = [...given];
  let text = '';
  do {
    text += format.replace(/[\\%].?/g, (code) => {
      if (code === '%s') return values.shift() ?? '';
      const sign = code === '%%' ? '%' : code[0] === '\\' ? ESCAPES[code[1]] : undefined;
      if (sign === undefined) throw new UsageError(`writes ${code} with printf`);
      return sign;
    });
  } while (values.length > 0 && values.length < given.length);
  write(undefined, literal(text));
};

export const grep: ProjectCommand = (call) => {
  const { flags, files } = parseFlags('grep', call.args, GREP_FLAGS);
  const [given, names] = flags.has('regexp')
    ? [flags.values('regexp'), files]
    : [files.slice(0, 1), files.slice(1)];
  if (given.length === 0 || names.length > 1) throw new UsageError('searches several files');
  let syntax: PatternSyntax = flags.has('extended-regexp') ? 'extended' : 'basic';
  if (flags.has('fixed-strings')) syntax = 'fixed';
  const options: GrepOptions = {
    patterns: given.map((pattern) => fromPosix(pattern, syntax)),
    flags: flags.has('ignore-case') ? 'isu' : 'su',
    inverted: flags.has('invert-match'),
  };
  call.write(undefined, made('grep', [exactly(inputOf(call, names))], options));
};

function replacementOf(text: string): string {
  return text.replace(/\\.|[&$]/g, (found) => {
    if (found === '&') return '$&';
    const character = found.at(-1) ?? '';
    if (character === '$') return '$$';
    if (/[1-9]/.test(character)) return `$0${character}`;
    if (/\w/.test(character) && ESCAPES[character] === undefined) {
      throw new UsageError(`writes ${found} with sed`);
    }
    return ESCAPES[character] ?? character;
  });
}

function substitutionsOf(script: string, syntax: PatternSyntax): Substitution[] {
  const command = /\s*s([^\w\s\\])((?:\\.|(?!\1)[^\\])+)\1((?:\\.|(?!\1)[^\\])*)\1(g?)\s*(;|$)/gy;
  const found = [...script.matchAll(command)];
  if (found.map(([all]) => all).join('') !== script) throw new UsageError(`runs sed '${script}'`);
  return found.map(([, mark, sought, replacement, everywhere]) => {
    const pattern = fromPosix(sought, syntax, true);
    // After a match, sed takes no empty one at the same place, but JavaScript does.
    const mayBeEmpty = new RegExp(pattern, 'su').test('') && !/^\^|^\$$/.test(pattern);
    const isMarkUnclear = sought.includes(`\\${mark}`) && !'/,#%@:!'.includes(mark);
    if ((everywhere && mayBeEmpty) || isMarkUnclear) throw new UsageError(`runs sed '${script}'`);
    return { pattern, flags: `su${everywhere}`, replacement: replacementOf(replacement) };
  });
}

export const sed: ProjectCommand = (call) => {
  const { flags, files } = parseFlags('sed', call.args, SED_FLAGS);
  const [scripts, names] = flags.has('expression')
    ? [flags.values('expression'), files]
    : [files.slice(0, 1), files.slice(1)];
  if (names.length > 1) throw new UsageError('edits several files with sed');
  const syntax = flags.has('regexp-extended') || flags.has('r') ? 'extended' : 'basic';
  const substitutions = scripts.flatMap((script) => substitutionsOf(script, syntax));
  call.write(undefined, made('sed', [exactly(inputOf(call, names))], substitutions));
};

function unzipped(product: Product): Product {
  const recipe = product.resource.kind === 'file' ? product.resource.recipe : undefined;
  if (recipe?.maker === 'gzip') return { resource: recipe.inputs[0] };
  return made('gunzip', [exactly(product)]);
}

export const gzip: ProjectCommand = (call) => {
  const flags = call.args.filter((word) => /^-./.test(word));
  const odd = flags.find(
    (flag) => !/^-[1-9cdfknq]+$|^--(stdout|decompress|best|no-name)$/.test(flag),
  );
  if (odd !== undefined) throw new UsageError(`runs gzip ${odd}`);
  const undoes = flags.some((flag) => /^-\w*d|^--decompress/.test(flag));
  const prints = flags.some((flag) => /^-\w*c|^--stdout/.test(flag));
  const names = operands(call);
  for (const name of names.length === 0 ? ['-'] : names) {
    const input = call.read(name);
    const output = undoes ? name.replace(/\.gz$/, '') : `${name}.gz`;
    const product = undoes ? unzipped(input) : made('gzip', [exactly(input)]);
    call.write(prints || name === '-' ? undefined : output, product);
  }
};
