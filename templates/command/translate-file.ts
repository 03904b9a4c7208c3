import type { DocumentOptions, Translator } from '../../runtime/api.js';
import { refuseBinary } from '../../runtime/document/file-kinds.js';
import { holdYoungHeap } from './engine.js';
import { readWhole, say, withOutput, type Write } from './files.js';
import { isReadWhole, withFormat } from './formats.js';
import { guessAnnouncer, readText } from './input.js';

/** Either may be undefined, for a standard stream. */
export interface FilePair {
  readonly input: string | undefined;
  readonly output: string | undefined;
}

function translateText(
  translator: Translator,
  input: string | undefined,
  options: DocumentOptions,
  write: Write,
  vet?: (head: Uint8Array) => void,
): void {
  const session = translator.createSession(options);
  for (const text of readText(input, options.encoding, vet)) {
    write(session.write(text));
    holdYoungHeap();
  }
  write(session.end());
}

export function translateFile(
  translator: Translator,
  { input, output }: FilePair,
  given: DocumentOptions,
): Promise<void> {
  holdYoungHeap();
  const settled = withFormat(given, input, translator.formats);
  // A large glossary may warn thousands of times, so warnings go out with each piece of text.
  const warnings: string[] = [];
  const onWarning = (message: string): void =>
    void warnings.push(`warning: ${input ?? 'the input'}: ${message}`);
  const sayWarnings = (): void => {
    if (warnings.length > 0) say(warnings.splice(0).join('\n'));
  };
  const options = { ...settled, onGuess: guessAnnouncer(input), onWarning };
  // A stream has no name to tell its format by.
  const vet = input === undefined && given.format === undefined ? refuseBinary : undefined;
  return withOutput(output, (writeOut) => {
    const write: Write = (data) => {
      sayWarnings();
      writeOut(data);
    };
    if (isReadWhole(translator, options))
      write(translator.translateDocument(readWhole(input), options));
    else translateText(translator, input, options, write, vet);
  }).finally(sayWarnings);
}
