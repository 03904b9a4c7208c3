import type { Remote } from '../../runtime/worker/protocol.js';
import { formatOfFile, RefusedFile } from '../../runtime/worker/uploaded-file.js';
import { counted, marked } from './dom.js';
import { headingsOf } from './languages.js';
import { adviceOn } from './refusals.js';
import { unknownWords } from './unknown-words.js';
import type { Outcome, ViewMaker } from './view.js';

const FILE_KINDS = {
  txt: 'Plain text',
  html: 'HTML',
  markdown: 'Markdown',
  docx: 'Word',
  pptx: 'PowerPoint',
  xlsx: 'Excel',
  odt: 'OpenDocument',
  epub: 'EPUB',
  rtf: 'RTF',
  xml: 'XML',
  latex: 'LaTeX',
};

async function translateText(call: Remote, text: string): Promise<Outcome> {
  const [withMarks, plain] = await Promise.all([
    call('translate', text),
    call('translate', text, { markUnknown: false }),
  ]);
  const unknown = unknownWords(withMarks, plain);
  const summary = unknown.length > 0 ? counted(unknown.length, 'unknown word') : '';
  return { content: marked(plain, unknown), summary, copied: plain };
}

async function translateFile(call: Remote, file: File, mode: string): Promise<File> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const name = file.name.replace(/(\.[^.]*)?$/, (ending) => `.${mode}${ending}`);
  // With its own type, a page opened from the link would run its scripts on this site.
  const type = 'application/octet-stream';
  let format: string | undefined;
  try {
    if (bytes.length === 0) throw new RefusedFile('inode/x-empty');
    format = formatOfFile(file.name, bytes);
    const translated = await call('translateDocument', bytes, { format, markUnknown: false });
    return new File([translated], name, { type });
  } catch (cause) {
    throw new Error(adviceOn(cause as Error, format === undefined), { cause });
  }
}

export const translatorView: ViewMaker = ({ mode, formats = [] }, call) => {
  const kinds = Object.entries(FILE_KINDS).filter(([format]) => formats.includes(format));
  return {
    ...headingsOf(mode),
    files: {
      kinds: kinds.map(([, name]) => name).join(', '),
      handle: (file) => translateFile(call, file, mode),
    },
    process: (text) => translateText(call, text),
  };
};
