import type { Translator } from '../../runtime/api.js';
import type { CommandOptions } from './arguments.js';
import { UsageError } from './exit.js';
import { path } from './node.js';

/** Other names and file endings of the formats. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['htm', 'html'],
  ['xhtml', 'html'],
  ['md', 'markdown'],
  ['odp', 'odt'],
  ['ods', 'odt'],
]);

/** A file with such an ending would be ruined as plain text, so a missing format is an error. */
const MARKED_UP = ['html', 'xml', 'rtf', 'markdown', 'docx', 'odt', 'pptx', 'xlsx'];

type SettledOptions = CommandOptions & { readonly format: string };

function canonical(name: string, formats: readonly string[]): string {
  return formats.includes(name) ? name : (ALIASES.get(name) ?? name);
}

function inferFormat(file: string | undefined, formats: readonly string[]): string {
  const ending = path.extname(file ?? '').slice(1);
  const name = canonical(ending.toLowerCase(), formats);
  return MARKED_UP.includes(name) || formats.includes(name) ? name : 'txt';
}

/** The options with the format settled. As in `apertium`, a final `u` in its name means `-u`. */
export function withFormat(
  options: CommandOptions,
  file: string | undefined,
  formats: readonly string[],
): SettledOptions {
  const name = options.format ?? inferFormat(file, formats);
  const format = canonical(name, formats);
  if (formats.includes(format)) return { ...options, format };
  const unmarked = canonical(name.replace(/u$/, ''), formats);
  if (formats.includes(unmarked)) return { ...options, format: unmarked, markUnknown: false };
  throw new UsageError(`this translator has no format "${name}"; it has ${formats.join(', ')}`);
}

/** Markup is read whole for the charset that it declares, unless it comes as a live stream. */
export function isReadWhole({ documentFormats }: Translator, options: SettledOptions): boolean {
  const isLive = options.nullFlush === true && /^(html|xml|rtf)/.test(options.format);
  return documentFormats.includes(options.format) && !isLive;
}
