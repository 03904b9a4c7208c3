/** What the compiler knows of one of the runtime's markup readers. */
export interface Syntax {
  /** The reader's module under `runtime/format/readers/`, and its class. */
  readonly reader: readonly [module: string, name: string];
  /** The values of a rule's `type`. */
  readonly types: readonly string[];
  /** The values of `role` in `<elements>`. */
  readonly roles: readonly string[];
  readonly hasEntities?: boolean;
}

const TAG_TYPES = ['object', 'open', 'close', 'empty', 'comment', 'reference'];
const TAG_ROLES = ['block', 'span', 'phrase', 'link', 'apart', 'object', 'mark'];
const TAG_READER = ['tag-reader', 'TagReader'] as const;

export const SYNTAXES = {
  xml: { reader: TAG_READER, types: TAG_TYPES, roles: TAG_ROLES },
  html: { reader: TAG_READER, types: TAG_TYPES, roles: TAG_ROLES, hasEntities: true },
  markdown: {
    reader: ['markdown-reader', 'MarkdownReader'],
    types: [
      ...TAG_TYPES,
      ...['block', 'heading', 'item', 'rule', 'front-matter', 'margin', 'line-end'],
      ...['delimiter', 'link-start', 'link-end'],
    ],
    roles: TAG_ROLES,
    hasEntities: true,
  },
  office: {
    reader: ['office-reader', 'OfficeReader'],
    types: TAG_TYPES,
    roles: [
      ...['paragraph', 'span', 'link', 'run', 'properties', 'text', 'object', 'mark', 'break'],
      ...['stale', 'field-start', 'instruction', 'field-end', 'range-start', 'range-end'],
    ],
  },
  rtf: {
    reader: ['rtf-reader', 'RtfReader'],
    types: ['control', 'open', 'close', 'bytes', 'line-end'],
    roles: ['story', 'object', 'mark', 'instruction', 'link', 'break', 'toggle', 'stale'],
  },
} satisfies Record<string, Syntax>;

export type SyntaxName = keyof typeof SYNTAXES;
