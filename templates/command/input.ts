import { StreamDecoder } from '../../runtime/text/stream-decoder.js';
import { readChunks, say } from './files.js';
import { fs } from './node.js';

export function guessAnnouncer(file: string | undefined): (guess: string) => void {
  return (guess) =>
    say(`warning: ${file ?? 'the input'} is not UTF-8; ${guess}. --encoding overrides this.`);
}

/** The text of a file or of standard input, piece by piece. `vet` sees the first bytes. */
export function* readText(
  file: string | undefined,
  encoding?: string,
  vet?: (head: Uint8Array) => void,
): Generator<string> {
  const decoder = new StreamDecoder(encoding, guessAnnouncer(file));
  for (const chunk of readChunks(file)) {
    vet?.(chunk);
    vet = undefined;
    yield decoder.write(chunk);
  }
  yield decoder.end();
}

/** Slower to start than `readText`, but lets answers go out while it waits for more input. */
export async function* readTextLive(
  file: string | undefined,
  encoding?: string,
): AsyncGenerator<string> {
  const decoder = new StreamDecoder(encoding, guessAnnouncer(file));
  const stream = file === undefined ? process.stdin : fs.createReadStream(file);
  for await (const chunk of stream) yield decoder.write(chunk as Buffer);
  yield decoder.end();
}
