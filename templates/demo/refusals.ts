import { RefusedFile } from '../../runtime/worker/uploaded-file.js';

const SAVE_AGAIN =
  'Open it in its own program, save it as .docx, .xlsx, .pptx or .odt, and try that.';

const BY_TYPE: readonly (readonly [RegExp, string])[] = [
  [/empty/, 'This file is empty. Check that it was saved, and choose it again.'],
  [
    /pdf/,
    'A PDF cannot be translated here. Paste its text above, or use the file it was made from.',
  ],
  [/ole-storage/, `This file has a password, or is in an older Office format. ${SAVE_AGAIN}`],
  [/^image/, 'A picture cannot be translated. Type its text above.'],
  [/zip/, `This file is damaged. ${SAVE_AGAIN}`],
  [/./, 'This kind of file cannot be translated. Paste its text above.'],
];

/** What only a programmer can act on. The library's other refusals end in a step for anyone. */
const TECHNICAL = /option|encoding|--\w|format "/;

/** Says what a visitor can do about a file that was not translated. */
export function adviceOn(cause: Error, isArchive: boolean): string {
  if (cause instanceof RefusedFile) {
    return BY_TYPE.find(([type]) => type.test(cause.type))?.[1] ?? '';
  }
  if (cause.name !== 'TranslationError') return cause.message;
  if (/\blimit\b/.test(cause.message)) return 'This file is too large. Split it into smaller ones.';
  if (!TECHNICAL.test(cause.message)) return cause.message;
  const step = isArchive ? SAVE_AGAIN : 'Save it again as UTF-8, or paste its text above.';
  return `This file could not be read. ${step}`;
}
