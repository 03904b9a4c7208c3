import type { Format, TextSink } from '../stream/format.js';

type OpenDocument = (output: TextSink) => TextSink;

/** Translates what lies between separators as documents of their own, and keeps the separators. */
function separatedBy(separator: string, open: OpenDocument, output: TextSink): TextSink {
  const unending: TextSink = { write: (text) => output.write(text), end: () => undefined };
  let current: TextSink | undefined;
  const add = (text: string): void => {
    if (text !== '') (current ??= open(unending)).write(text);
  };
  const close = (): void => {
    current?.end();
    current = undefined;
  };
  return {
    write(text) {
      let start = 0;
      for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
        add(text.slice(start, end));
        close();
        output.write(separator);
        start = end + 1;
      }
      add(text.slice(start));
    },
    end() {
      close();
      output.end();
    },
  };
}

/** `format`, for any number of documents with NULs between them. */
export function manyDocuments(format: Format): Format {
  return {
    ...format,
    connect: (translate, output, options) =>
      separatedBy('\0', (inner) => format.connect(translate, inner, options), output),
  };
}

/** One line in, one line out. As in `apertium -f line`, no full stop is put in. */
export function lineByLine(plainText: Format): Format {
  return {
    connect: (translate, output, { segments }) =>
      separatedBy(
        '\n',
        (inner) => plainText.connect(translate, inner, { closeSentences: false, segments }),
        output,
      ),
  };
}
