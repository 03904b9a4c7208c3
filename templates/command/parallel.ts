import { TranslationError } from '../../runtime/errors.js';
import type { DocumentOptions } from '../../runtime/api.js';
import { say, type Write } from './files.js';
import { readTextLive } from './input.js';
import type { Outcome, CommandPool } from './thread-pool.js';
import type { FilePair } from './translate-file.js';

/** Bounds the output that waits behind one slow document. */
const MOST_UNWRITTEN = 256;

/** Returns whether all of them succeeded. */
export async function translateFilesOn(
  pool: CommandPool,
  files: readonly FilePair[],
): Promise<boolean> {
  const outcomes: Promise<Outcome>[] = [];
  for (const file of files) {
    await pool.hasRoom();
    const tellCrash = ({ message }: Error): Outcome => {
      say(`${file.input}: error: ${message}`);
      return { fault: message };
    };
    outcomes.push(pool.run({ file }).catch(tellCrash));
  }
  return (await Promise.all(outcomes)).every(({ fault }) => fault === undefined);
}

/** Runs of whole documents, each with its separator, as they arrive. */
async function* wholeDocuments(
  pieces: AsyncIterable<string>,
  separator: string,
): AsyncGenerator<string> {
  let open = '';
  for await (const piece of pieces) {
    const end = piece.lastIndexOf(separator) + 1;
    if (end > 0) yield open + piece.slice(0, end);
    open = end > 0 ? piece.slice(end) : open + piece;
  }
  if (open !== '') yield open;
}

/** Shares out the documents or lines of one input, and writes their translations in order. */
export async function translateDocumentsOn(
  pool: CommandPool,
  input: string | undefined,
  { format, encoding }: DocumentOptions,
  write: Write,
): Promise<void> {
  let written = Promise.resolve();
  let fault: unknown;
  let count = 0;
  const writeOutcome = ({ bytes = new Uint8Array(), fault: why }: Outcome): void => {
    if (why !== undefined) throw new TranslationError(why);
    if (fault === undefined) write(bytes);
  };
  const separator = format === 'line' ? '\n' : '\0';
  for await (const text of wholeDocuments(readTextLive(input, encoding), separator)) {
    await pool.hasRoom();
    if (++count % MOST_UNWRITTEN === 0) await written;
    if (fault !== undefined) break;
    const outcome = pool.run({ text }).catch(({ message }: Error) => ({ fault: message }));
    written = written
      .then(async () => writeOutcome(await outcome))
      .catch((cause: unknown) => void (fault ??= cause));
  }
  await written;
  if (fault !== undefined) throw fault;
}
