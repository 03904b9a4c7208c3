import { basename } from 'node:path';
import { UsageError } from '../../source/diagnostic.js';
import { parseFlags, type FlagTable } from '../flags.js';
import type { FileResource } from '../resource.js';
import { settled, type Product } from './product.js';

/** One command's view of the files. The name `-`, or none, is the pipe. */
export interface ToolCall {
  readonly args: readonly string[];
  read(name?: string): Product;
  write(name: string | undefined, product: Product): void;
  /** Whether the recipe itself has written this file. */
  wrote(name: string): boolean;
}

/** What a command would do, on descriptions of files. It throws a `UsageError` if it cannot tell. */
type Tool = (call: ToolCall) => void;

const TEXT = { value: 'text' } as const;

const COMPILER_FLAGS: FlagTable = {
  var: { short: 'v', ...TEXT },
  alt: { short: 'a', ...TEXT },
  'var-left': { short: 'l', ...TEXT },
  'var-right': { short: 'r', ...TEXT },
  'keep-boundaries': { short: 'm' },
  jobs: { short: 'j' },
  'no-split': { short: 'S' },
  verbose: { short: 'V' },
};

function operands({ args }: ToolCall): string[] {
  return args.filter((word) => word === '-' || !word.startsWith('-'));
}

function sourceOf({ resource }: Product): FileResource {
  if (resource.kind === 'file') return resource;
  throw new UsageError('compiles a file that is compiled already');
}

/** `TOOL IN OUT`, for a tool whose work Pairsmith does on reading `IN`. */
const passOn: Tool = (call) => {
  const [input, output] = operands(call);
  call.write(output, call.read(input));
};

/** `TOOL NAME IN`, which spells out a mark that lists many names. Pairsmith reads such lists. */
const splitMarks: Tool = (call) => call.write(call.args[2], call.read(call.args[1]));

const copy: Tool = (call) => {
  const names = operands(call);
  const last = names.pop() ?? '';
  const isFolder = /(^\.|^\.deps|\/)$/.test(last);
  for (const name of names)
    call.write(isFolder ? `${last}/${basename(name)}` : last, call.read(name));
};

const concatenate: Tool = (call) => {
  if (operands(call).length > 1) throw new UsageError('joins files with "cat"');
  call.write(undefined, call.read(operands(call)[0]));
};

const compileDictionary: Tool = (call) => {
  const { flags, files } = parseFlags('lt-comp', call.args, COMPILER_FLAGS);
  // `lsx-comp` once took no direction.
  const [direction, input, output, acx] = files.length === 2 ? ['lr', ...files] : files;
  if (direction !== 'lr' && direction !== 'rl') throw new UsageError(`compiles as "${direction}"`);
  const product = call.read(input);
  const { alternative, variant, defaultsOnly, prefixes } = product;
  const filtered = (variant?.direction ?? direction) === direction ? variant?.name : undefined;
  const chosen = (flag: string, earlier?: string): string[] =>
    [flags.value(flag) ?? earlier].filter((name) => name !== undefined);
  const variants = {
    v: chosen('var', filtered),
    vl: chosen('var-left'),
    vr: chosen('var-right'),
    alt: chosen('alt', alternative),
  };
  call.write(output, {
    resource: {
      kind: 'lt-comp',
      source: sourceOf(product),
      direction,
      variants,
      allTranslations: !defaultsOnly,
      prefixes,
      ...(acx && { acx: sourceOf(call.read(acx)) }),
      ...(flags.has('keep-boundaries') && { keepBoundaries: true }),
    },
  });
};

const trim: Tool = (call) => {
  const { flags, files } = parseFlags('lt-trim', call.args, {
    'match-section': { short: 's', ...TEXT },
  });
  const [analyser, bilingual] = files.slice(0, 2).map((name) => settled(call.read(name)));
  const sections = flags.has('match-section') ? flags.values('match-section') : undefined;
  call.write(files[2], { resource: { kind: 'lt-trim', analyser, bilingual, sections } });
};

const append: Tool = (call) => {
  const { files } = parseFlags('lt-append', call.args, {});
  const [first, second] = files.slice(0, 2).map((name) => settled(call.read(name)));
  call.write(files[2], { resource: { kind: 'lt-append', first, second } });
};

const compose: Tool = (call) => {
  const table = { inverted: { short: 'i' }, anywhere: { short: 'a' }, jobs: { short: 'j' } };
  const { flags, files } = parseFlags('lt-compose', call.args, table);
  const [first, second] = files.slice(0, 2).map((name) => settled(call.read(name)));
  const [inverted, anywhere] = [flags.has('inverted'), flags.has('anywhere')];
  call.write(files[2], { resource: { kind: 'lt-compose', first, second, inverted, anywhere } });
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

const transform: Tool = (call) => {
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
const escapeAmpersands: Tool = (call) => {
  if (!/^\{gsub\("&", *"&amp;"\); *print;?\}$/.test(call.args[0])) throw new UsageError('runs awk');
  call.write(undefined, call.read(call.args[1]));
};

const filterRules: Tool = ({ args: [name, input], read, write }) =>
  write(undefined, { ...read(input), variant: { name } });

const addPrefixes: Tool = ({ args: [input, output], read, write }) =>
  write(output, { ...read(input), prefixes: true });

const TOOLS: readonly (readonly [RegExp, Tool])[] = [
  [/^(cp|mv|ln)$/, copy],
  [/^(cat|uniq)$/, concatenate],
  [/^(lt|lsx)-comp$/, compileDictionary],
  [/^lt-trim$/, trim],
  [/^lt-append$/, append],
  [/^lt-compose$/, compose],
  [/^((cg|lrx|rtx)-comp|apertium-preprocess-transfer)$/, passOn],
  [/^apertium-(metalrx|metalrx-to-lrx)$/, passOn],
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

export function findTool(program: string): Tool | undefined {
  return TOOLS.find(([name]) => name.test(program))?.[1];
}
