import { basename } from 'node:path';
import { UsageError } from '../../core/source/diagnostic.js';
import { operands, type MakeCommand, type Product } from '../../core/make-command.js';
import type { Registry } from '../../core/registry.js';

/** `TOOL NAME IN`, which spells out a mark that lists many names. Pairsmith reads such lists. */
const splitMarks: MakeCommand = (call) => call.write(call.args[2], call.read(call.args[1]));

const copy: MakeCommand = (call) => {
  const names = operands(call);
  const last = names.pop() ?? '';
  const isFolder = /(^\.|^\.deps|\/)$/.test(last);
  for (const name of names)
    call.write(isFolder ? `${last}/${basename(name)}` : last, call.read(name));
};

const concatenate: MakeCommand = (call) => {
  if (operands(call).length > 1) throw new UsageError('joins files with "cat"');
  call.write(undefined, call.read(operands(call)[0]));
};

function filterDictionary(product: Product, name: string, side: string): Product {
  return { ...product, variant: { name, direction: side === 'left' ? 'rl' : 'lr' } };
}

type Stylesheet = (product: Product, parameters: Readonly<Record<string, string>>) => Product;

const unchanged: Stylesheet = (product) => product;
const defaultsOnly: Stylesheet = (product) => ({ ...product, defaultsOnly: true });
const filterAny: Stylesheet = (product, { lang, side }) =>
  side ? filterDictionary(product, lang, side) : { ...product, variant: { name: lang } };

/** By name, less `.xsl` or `.xslt`. */
const STYLESHEETS = new Map<string, Stylesheet>([
  ['alt', (product, { alt }) => ({ ...product, alternative: alt })],
  ['filter', filterAny],
  ['filter-dix', filterAny],
  ['filter-rules', filterAny],
  ['translate-to-default-equivalent', defaultsOnly],
  ['lexchoicebil', defaultsOnly],
  // This one writes the stylesheet that expands metaparadigms.
  ['buscaPar', unchanged],
  ['metalrx-to-lrx', unchanged],
]);

const transform: MakeCommand = (call) => {
  const parameters: Record<string, string> = {};
  const files: string[] = [];
  let output: string | undefined;
  const words = [...call.args];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (/^--(string)?param$/.test(word)) parameters[words.shift() ?? ''] = words.shift() ?? '';
    else if (/^(-o|--output)$/.test(word)) output = words.shift();
    else if (!word.startsWith('--')) files.push(word);
  }
  const [sheet = '', input] = files;
  const apply = call.wrote(sheet)
    ? unchanged
    : STYLESHEETS.get(basename(sheet).replace(/\.xslt?$/, ''));
  if (apply === undefined) throw new UsageError(`applies the unknown stylesheet ${sheet}`);
  call.write(output, apply(call.read(input), parameters));
};

/** The stylesheets write text, and this mends the ampersands in it. */
const escapeAmpersands: MakeCommand = (call) => {
  if (!/^\{gsub\("&", *"&amp;"\); *print;?\}$/.test(call.args[0])) throw new UsageError('runs awk');
  call.write(undefined, call.read(call.args[1]));
};

const filterRules: MakeCommand = ({ args: [name, input], read, write }) =>
  write(undefined, { ...read(input), variant: { name } });

const addPrefixes: MakeCommand = ({ args: [input, output], read, write }) =>
  write(output, { ...read(input), prefixes: true });

const TOOLS: readonly (readonly [RegExp, MakeCommand])[] = [
  [/^(cp|mv|ln)$/, copy],
  [/^(cat|uniq)$/, concatenate],
  [/^(apertium-genv[lr]?dix|genv[lr]?dix\.py|gent1x\.py)$/, splitMarks],
  [/^apertium-filter-rules$/, filterRules],
  [
    /^apertium-filter-dix$/,
    ({ args: [name, side, input], read, write }) =>
      write(undefined, filterDictionary(read(input), name, side)),
  ],
  [
    /^apertium-translate-to-default-equivalent$/,
    ({ args: [input, output], read, write }) => write(output, defaultsOnly(read(input), {})),
  ],
  [/^convert-metadix-dix\.py$/, addPrefixes],
  [/^xsltproc$/, transform],
  [/^[gm]?awk$/, escapeAmpersands],
];

export function findTool(program: string, registry: Registry): MakeCommand | undefined {
  return registry.makeCommands.get(program) ?? TOOLS.find(([name]) => name.test(program))?.[1];
}
