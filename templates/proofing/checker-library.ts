// A checker's `index.mjs`.

import { pair } from 'pairsmith:pair';
import { codeId } from 'pairsmith:tables';
import { LinkedStages } from '../../runtime/proofing/cascade.js';
import type * as Api from '../../runtime/proofing/checker-api.js';
import { Checker } from '../../runtime/proofing/checker.js';
import { openTableFile } from '../../runtime/table-file.js';
import { readTables } from '../read-tables.js';

export { readTables };

export async function createChecker(options?: Api.LoadOptions): Promise<Api.Checker> {
  return new Checker(new LinkedStages(pair, openTableFile(await readTables(options), codeId)));
}
