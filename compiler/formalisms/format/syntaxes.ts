type Export = readonly [module: string, name: string];

/** What the compiler knows of one of the runtime's readers. Modules are under `runtime/`. */
export interface Syntax {
  /** A class that takes tokens; or with `readsWhole`, a function that makes a `TranslateWhole`. */
  readonly reader: Export;
  readonly readsWhole?: boolean;
  /** The values of a rule's `type`. With none, the reader finds its tokens itself. */
  readonly types: readonly string[];
  /** The values of `role` in `<elements>`. */
  readonly roles: readonly string[];
  readonly hasEntities?: boolean;
  /** A library in `templates/vendor/` that the reader needs. */
  readonly library?: string;
  /** The `FileHead` of its files, if they declare a charset. */
  readonly head?: Export;
  /** In its place: a function that makes a `FileFormat` of the format. */
  readonly file?: Export;
}

const TAG_TYPES = ['object', 'open', 'close', 'empty', 'comment', 'reference', 'word', 'break'];
const TAG_ROLES = ['block', 'span', 'phrase', 'link', 'apart', 'object', 'mark'];
const HTML_TYPES = [...TAG_TYPES, 'script', 'raw'];
const XML_HEAD = ['document/file-heads', 'XML_HEAD'] as const;

export const SYNTAXES = {
  xml: {
    reader: ['format/readers/tag-reader', 'TagReader'],
    types: TAG_TYPES,
    roles: TAG_ROLES,
    head: XML_HEAD,
  },
  html: {
    reader: ['format/readers/html-reader', 'HtmlReader'],
    types: HTML_TYPES,
    roles: TAG_ROLES,
    hasEntities: true,
    head: ['document/file-heads', 'HTML_HEAD'],
  },
  markdown: {
    reader: ['format/markdown/markdown', 'markdownTranslator'],
    readsWhole: true,
    // The first release knew the last ten. Those that start a block are a break, the others an object.
    types: [
      ...HTML_TYPES,
      ...['block', 'heading', 'item', 'rule', 'front-matter', 'margin', 'line-end'],
      ...['delimiter', 'link-start', 'link-end'],
    ],
    roles: TAG_ROLES,
    hasEntities: true,
    library: 'micromark',
  },
  office: {
    reader: ['format/readers/office-reader', 'OfficeReader'],
    types: TAG_TYPES,
    roles: [
      ...['paragraph', 'span', 'link', 'run', 'properties', 'text', 'object', 'mark', 'break'],
      ...['stale', 'field-start', 'instruction', 'field-end', 'range-start', 'range-end'],
      ...['word', 'insertion', 'deletion', 'control', 'content', 'field', 'style'],
    ],
    head: XML_HEAD,
  },
  rtf: {
    reader: ['format/readers/rtf-reader', 'RtfReader'],
    types: ['control', 'open', 'close', 'bytes', 'line-end'],
    roles: ['story', 'object', 'mark', 'instruction', 'link', 'break', 'toggle', 'stale'],
    file: ['document/rtf-file', 'rtfFileFormat'],
  },
  latex: {
    reader: ['format/latex/latex-reader', 'latexTranslator'],
    readsWhole: true,
    types: [],
    roles: ['block', 'span', 'link', 'word', 'object', 'verbatim', 'definition'],
    head: ['document/latex-file', 'LATEX_HEAD'],
  },
  mediawiki: {
    reader: ['format/readers/wiki-reader', 'wikiTranslator'],
    readsWhole: true,
    types: [],
    roles: ['block', 'apart', 'story'],
    hasEntities: true,
  },
} satisfies Record<string, Syntax>;

export type SyntaxName = keyof typeof SYNTAXES;

/** What keeps the parts of each `kind` of `<archive>` consistent with each other. */
export const ARCHIVE_KINDS = {
  word: ['document/packages/word', 'prepareWord'],
  slides: ['document/packages/slides', 'prepareSlides'],
  workbook: ['document/packages/workbook', 'prepareWorkbook'],
  opendocument: ['document/packages/open-document', 'prepareOpenDocument'],
  epub: ['document/packages/epub', 'prepareEpub'],
} satisfies Record<string, Export>;

export type ArchiveKind = keyof typeof ARCHIVE_KINDS;
