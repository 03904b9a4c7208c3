// A translator's `index.mjs` and `text.mjs`.

import { pair } from 'pairsmith:pair';
import { codeId } from 'pairsmith:tables';
import { openTableFile } from '../runtime/table-file.js';
import type * as Api from '../runtime/api.js';
import { Translator } from '../runtime/translator/translator.js';
import { readTables } from './read-tables.js';

export { addFormats } from './document-formats.js';
export { readTables };

export async function createTranslator(options?: Api.LoadOptions): Promise<Api.Translator> {
  return new Translator(pair, openTableFile(await readTables(options), codeId), options);
}
