import { TranslationError } from '../../runtime/errors.js';
import { fs, path } from './node.js';

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
const CHUNK_BYTES = 1 << 16;
const LARGEST_DOCUMENT_MB = 500;

export type Write = (data: string | Uint8Array) => void;

/** Another process may have left a shared pipe or terminal non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw cause;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writerFor(descriptor: number): Write {
  return (data) => {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    let done = 0;
    while (done < bytes.length) done += patiently(() => fs.writeSync(descriptor, bytes, done));
  };
}

export function say(message: string): void {
  writerFor(STANDARD_ERROR)(`${message}\n`);
}

/** The bytes of a file or of standard input, as they come. Each chunk overwrites the one before. */
export function* readChunks(file: string | undefined): Generator<Buffer> {
  const descriptor = file === undefined ? STANDARD_INPUT : fs.openSync(file, 'r');
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const read = (): number => patiently(() => fs.readSync(descriptor, buffer));
  try {
    for (let length = read(); length > 0; length = read()) yield buffer.subarray(0, length);
  } finally {
    if (file !== undefined) fs.closeSync(descriptor);
  }
}

export function readWhole(file: string | undefined): Buffer {
  const known = file === undefined ? undefined : fs.statSync(file);
  if (file && known?.isFile() && known.size <= LARGEST_DOCUMENT_MB * 1e6)
    return fs.readFileSync(file);
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of readChunks(file)) {
    size += chunk.length;
    if (size > LARGEST_DOCUMENT_MB * 1e6) {
      throw new TranslationError(`The document is over the limit of ${LARGEST_DOCUMENT_MB} MB.`);
    }
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

/** Lets `produce` write to a file, which appears whole or not at all, or to standard output. */
export async function withOutput(
  file: string | undefined,
  produce: (write: Write) => void | Promise<void>,
): Promise<void> {
  if (file === undefined) return produce(writerFor(STANDARD_OUTPUT));
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a named pipe is written to, and a link is followed: neither is replaced.
  const isSpecial = existing !== undefined && !existing.isFile();
  const target = existing?.isFile() ? fs.realpathSync(file) : file;
  const draftName = `.${path.basename(target)}.${process.pid}.tmp`;
  const draft = isSpecial ? target : path.join(path.dirname(target), draftName);
  const descriptor = fs.openSync(draft, 'w', existing?.mode);
  try {
    try {
      await produce(writerFor(descriptor));
    } finally {
      fs.closeSync(descriptor);
    }
    if (!isSpecial) fs.renameSync(draft, target);
  } finally {
    if (!isSpecial) fs.rmSync(draft, { force: true });
  }
}
