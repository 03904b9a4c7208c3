// The formats other than plain text. `index.mjs` holds them, and `text.mjs` is given them.

import { linkedFormats } from 'pairsmith:formats';
import type { DocumentFormats } from '../runtime/api.js';
import { TranslationError } from '../runtime/errors.js';

let link = linkedFormats;

export function addFormats({ linkDocumentFormats }: DocumentFormats): void {
  if (typeof linkDocumentFormats !== 'function')
    throw new TypeError('addFormats takes the module formats.mjs.');
  link ??= linkDocumentFormats;
}

export function documentFormats(): unknown {
  if (link !== undefined) return link();
  throw new TranslationError(
    'text.mjs translates plain text alone, until addFormats has been given the module formats.mjs.',
  );
}
