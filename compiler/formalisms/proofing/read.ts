import type { ZodType } from 'zod';
import type { Catalogue } from '../../../runtime/proofing/catalogue.js';
import type { Language } from '../../../runtime/proofing/language.js';
import type { SpellerModel } from '../../../runtime/proofing/spelling/model.js';
import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { fitSchema, parseJson, placeOfKey } from '../../core/source/json.js';
import { invalidProofingFile } from './diagnostics.js';
import { catalogueSchema, FORMAT_VERSION, languageSchema, spellerSchema } from './model.js';

function readVersioned<Value>(
  path: string,
  schema: ZodType<Value & { version?: number }>,
  context: BuildContext,
): Value {
  const source = context.readSource(path);
  const json = parseJson(source, invalidProofingFile);
  const { version } = Object(json) as { version?: unknown };
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const cause = `it has version ${version}, which needs a newer Pairsmith`;
    throw new CompileError(invalidProofingFile(placeOfKey(source, ['version']), cause));
  }
  const value = fitSchema(json, schema, source, invalidProofingFile);
  delete value.version;
  return value;
}

export function readLanguage(path: string, context: BuildContext): Language {
  return readVersioned<Language>(path, languageSchema, context);
}

export function readCatalogue(path: string, context: BuildContext): Catalogue {
  return readVersioned<Catalogue>(path, catalogueSchema, context);
}

export function readSpellerModel(path: string, context: BuildContext): SpellerModel {
  return readVersioned<SpellerModel>(path, spellerSchema, context);
}
