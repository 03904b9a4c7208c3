import { faultAt, lineCounter } from '../text/lines.js';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The rows of CSV or TSV. A quote that does not start a cell is text, as spreadsheets read it. */
export function* rowsOf(text: string, separator: string): Generator<Row> {
  const quoted = new RegExp(` *"((?:[^"]|"")*)" *(?=[${separator}\r\n]|$)`, 'y');
  const plain = new RegExp(`[^${separator}\r\n]*`, 'y');
  const unquoted = /[^"\r\n]*(?=[\r\n]|$)/y;
  const lineOf = lineCounter(text);
  for (let index = 0; index < text.length; index += text.startsWith('\r\n', index) ? 2 : 1) {
    const line = lineOf(index);
    unquoted.lastIndex = index;
    if (unquoted.test(text)) {
      yield { line, cells: text.slice(index, unquoted.lastIndex).split(separator) };
      index = unquoted.lastIndex;
      continue;
    }
    const cells: string[] = [];
    do {
      quoted.lastIndex = plain.lastIndex = index += cells.length > 0 ? 1 : 0;
      const inQuotes = quoted.exec(text);
      const [written] = inQuotes ?? plain.exec(text) ?? [''];
      if (inQuotes === null && /^ *"[^"]*$/.test(written)) {
        throw faultAt(text, index, 'this quotation mark is never closed');
      }
      cells.push(inQuotes?.[1].replaceAll('""', '"') ?? written);
      index += written.length;
    } while (text[index] === separator);
    yield { line, cells };
  }
}
