// A parser's `index.mjs`.

import { pair } from 'pairsmith:pair';
import { codeId } from 'pairsmith:tables';
import { LinkedStages } from '../../runtime/proofing/cascade.js';
import type * as Api from '../../runtime/proofing/parser-api.js';
import { Analyser } from '../../runtime/proofing/analyser.js';
import { openTableFile } from '../../runtime/table-file.js';
import { readTables } from '../read-tables.js';

export { readTables };

export async function createAnalyser(options?: Api.LoadOptions): Promise<Api.Analyser> {
  return new Analyser(new LinkedStages(pair, openTableFile(await readTables(options), codeId)));
}
