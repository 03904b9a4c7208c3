import type { z } from 'zod';
import type { Catalogue } from '../../runtime/proofing/catalogue.js';
import type { Language } from '../../runtime/proofing/preprocess/language.js';
import type { SpellerModel } from '../../runtime/proofing/spelling/model.js';
import type { BuildContext } from '../build/context.js';
import { placeOfKey } from '../project/configuration.js';
import { CompileError } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import { invalidProofingFile } from './diagnostics.js';
import { catalogueSchema, FORMAT_VERSION, languageSchema, spellerSchema } from './model.js';

function parseJson(source: SourceFile, what: string): unknown {
  try {
    return JSON.parse(source.text);
  } catch (cause) {
    const message = (cause as Error).message.replace(/\s+/g, ' ');
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
    throw new CompileError(invalidProofingFile(source.at(offset), what, message));
  }
}

type Reader<Value> = (path: string, context: BuildContext) => Value;

function readerOf<Value>(
  what: string,
  schema: z.ZodType<Value & { version?: number }>,
): Reader<Value> {
  return (path, context) => {
    const source = context.readSource(path);
    const json = parseJson(source, what);
    const { version } = Object(json) as { version?: unknown };
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      const cause = `it has version ${version}, which needs a newer Pairsmith`;
      throw new CompileError(invalidProofingFile(placeOfKey(source, ['version']), what, cause));
    }
    const result = schema.safeParse(json);
    if (result.success) {
      delete result.data.version;
      return result.data;
    }
    throw new CompileError(
      result.error.issues.map((issue) => {
        const keys =
          issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
        const { message } = issue.code === 'invalid_key' ? issue.issues[0] : issue;
        const where = issue.path.length === 0 ? '' : `${issue.path.join('.')}: `;
        return invalidProofingFile(placeOfKey(source, keys), what, where + message);
      }),
    );
  };
}

export const readLanguage: Reader<Language> = readerOf<Language>('language file', languageSchema);
export const readCatalogue: Reader<Catalogue> = readerOf<Catalogue>(
  'message file',
  catalogueSchema,
);
export const readSpellerModel: Reader<SpellerModel> = readerOf<SpellerModel>(
  'speller model',
  spellerSchema,
);
