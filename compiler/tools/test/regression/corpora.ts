import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { BuildContext } from '../../../core/context.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { fitSchema, parseJson, placeOfKey } from '../../../core/source/json.js';
import type { Location } from '../../../core/source/source-file.js';
import { invalidTests, noTests } from '../../shared/diagnostics.js';

const steps = z.array(z.string());

const corpusSchema = z.object({
  mode: z.string().nullish(),
  command: z.string().nullish(),
  input: z.string().nullable(),
  'start-step': z.string().nullish(),
  /** The steps that decide whether a sentence passes; by default the last. */
  relevant: steps.min(1).optional(),
  /** The steps whose readings are sorted before they are compared; true for all. */
  sort: z.union([z.boolean(), steps]).optional(),
});

const testsSchema = z
  .object({ settings: z.object({ structure: z.string().optional() }).optional() })
  .catchall(corpusSchema);

/** An entry of `test/tests.json`. */
export interface Corpus extends Readonly<z.infer<typeof corpusSchema>> {
  readonly name: string;
  readonly place: Location;
  /** The pair's `test` folder. */
  readonly folder: string;
  /** Expected and gold files lie in folders of their own. */
  readonly nested: boolean;
}

export function readCorpora(pairFolder: string, context: BuildContext): Corpus[] {
  const folder = join(pairFolder, 'test');
  const path = join(folder, 'tests.json');
  if (!context.exists(path)) throw new CompileError(noTests(path));
  const source = context.readSource(path);
  const json = parseJson(source, invalidTests);
  const { settings, ...corpora } = fitSchema(json, testsSchema, source, invalidTests);
  if (Object.keys(corpora).length === 0) throw new CompileError(noTests(path));
  const nested = settings?.structure === 'nested';
  return Object.entries(corpora).map(([name, corpus]) => {
    return { ...corpus, name, place: placeOfKey(source, [name]), folder, nested };
  });
}

export function inputFile({ folder, input, name, place }: Corpus): string {
  if (input === null) throw new CompileError(invalidTests(place, `${name} needs an "input" file`));
  return resolve(folder, input);
}

export function stepFile(corpus: Corpus, step: string, kind: 'expected' | 'gold'): string {
  const stem = `${corpus.name}-${step}`;
  if (/[/\\\p{Cc}]/u.test(stem)) {
    throw new CompileError(invalidTests(corpus.place, `"${stem}" is not fit to name a file`));
  }
  return join(corpus.folder, corpus.nested ? `${kind}/${stem}.txt` : `${stem}-${kind}.txt`);
}
