import type { Translator } from '../../runtime/api.js';
import { formatOfEnding, formatOfFile, refuseBinary } from '../../runtime/document/file-kinds.js';
import { isTranslationError, TranslationError } from '../../runtime/errors.js';
import type { CommandOptions } from './arguments.js';
import { UsageError } from './exit.js';
import { readChunks } from './files.js';
import { fs } from './node.js';

type SettledOptions = CommandOptions & { readonly format: string };

/** A file ending is also a name of its format. All OpenDocument formats read alike. */
function canonical(name: string, formats: readonly string[]): string {
  const format = formats.includes(name) ? name : (formatOfEnding(name) ?? name);
  return !formats.includes(format) && /^od[ps]$/.test(format) ? 'odt' : format;
}

/** What is read from a named pipe would be lost, so only its name counts. */
function headOf(file: string): Uint8Array {
  const [head = new Uint8Array()] = fs.statSync(file).isFile() ? readChunks(file) : [];
  return head;
}

function inferFormat(file: string | undefined, formats: readonly string[]): string {
  if (file === undefined) return 'txt';
  try {
    const head = headOf(file);
    const format = formatOfFile(file, head, formats);
    if (format === undefined) refuseBinary(head);
    return format ?? 'txt';
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    throw new TranslationError(
      `${cause.message} Or name its format: -f txt reads any file as text.`,
    );
  }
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
export function isReadWhole(translator: Translator, options: SettledOptions): boolean {
  // Asking for the document formats loads them.
  if (['txt', 'line', 'none'].includes(options.format)) return false;
  const isLive = options.nullFlush === true && /^(html|xml|rtf|latex)/.test(options.format);
  return translator.documentFormats.includes(options.format) && !isLive;
}
