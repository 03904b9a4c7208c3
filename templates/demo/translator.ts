// A translator's `demo.js`.

import type { Remote } from '../../runtime/worker/protocol.js';
import { formatOfFile } from '../../runtime/worker/uploaded-file.js';
import { counted, marked } from './dom.js';
import { headingsOf } from './languages.js';
import { startPage, type Outcome } from './page.js';
import { unknownWords } from './unknown-words.js';

const FILE_KINDS = {
  txt: 'Plain text',
  html: 'HTML',
  markdown: 'Markdown',
  docx: 'Word',
  pptx: 'PowerPoint',
  xlsx: 'Excel',
  odt: 'OpenDocument',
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
  const options = { format: formatOfFile(file.name, bytes), markUnknown: false };
  const name = file.name.replace(/(\.[^.]*)?$/, (ending) => `.${mode}${ending}`);
  // With its own type, a page opened from the link would run its scripts on this site.
  const type = 'application/octet-stream';
  return new File([await call('translateDocument', bytes, options)], name, { type });
}

startPage(({ mode, formats = [] }, call) => {
  const kinds = Object.entries(FILE_KINDS).filter(([format]) => formats.includes(format));
  return {
    ...headingsOf(mode),
    files: {
      kinds: kinds.map(([, name]) => name).join(', '),
      handle: (file) => translateFile(call, file, mode),
    },
    process: (text) => translateText(call, text),
  };
});
