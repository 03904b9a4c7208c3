import { gunzipSync, gzipSync } from 'node:zlib';
import { inputPath, type Maker } from '../../core/made-file.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { unreadableFile } from '../../core/source/diagnostics.js';

const LARGEST_CONTENT_MB = 400;

export const compress: Maker = async ({ recipe }, context) => ({
  content: gzipSync(context.readBytes(await inputPath(recipe.inputs[0], context))),
});

export const decompress: Maker = async ({ recipe }, context) => {
  const path = await inputPath(recipe.inputs[0], context);
  const bytes = context.readBytes(path);
  try {
    return { content: gunzipSync(bytes, { maxOutputLength: LARGEST_CONTENT_MB * 1e6 }) };
  } catch {
    const cause = `it is not a sound gzip file of at most ${LARGEST_CONTENT_MB} MB`;
    throw new CompileError(unreadableFile(path, cause));
  }
};
