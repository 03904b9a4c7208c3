import { InputDecoder } from './decoder.js';
import { readChunks, say } from './files.js';
import { fs } from './node.js';

function decoderFor(file: string | undefined, encoding: string | undefined): InputDecoder {
  return new InputDecoder(encoding, (guess) =>
    say(`warning: ${file ?? 'the input'} is not UTF-8; ${guess}. --encoding overrides this.`),
  );
}

/** The text of a file or of standard input, piece by piece. */
export function* readText(file: string | undefined, encoding?: string): Generator<string> {
  const decoder = decoderFor(file, encoding);
  for (const chunk of readChunks(file)) yield decoder.write(chunk);
  yield decoder.end();
}

/** Slower to start than `readText`, but lets answers go out while it waits for more input. */
export async function* readTextLive(
  file: string | undefined,
  encoding?: string,
): AsyncGenerator<string> {
  const decoder = decoderFor(file, encoding);
  const stream = file === undefined ? process.stdin : fs.createReadStream(file);
  for await (const chunk of stream) yield decoder.write(chunk as Buffer);
  yield decoder.end();
}
