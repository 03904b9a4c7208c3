import type { Flow } from '../flow.js';

/** What a field of Word or RTF is to its sentence. Only the result of a `link` or `text` is translated. */
export type FieldKind = 'link' | 'text' | 'number' | 'unknown' | 'mark' | 'break';

const KINDS: readonly (readonly [RegExp, FieldKind])[] = [
  [/^(HYPERLINK|TOC|INDEX|GOTOBUTTON)$/, 'link'],
  [/^(REF|STYLEREF|FORMTEXT|MACROBUTTON|TITLE|SUBJECT)$/, 'text'],
  [/^(PAGE|PAGEREF|NUMPAGES|SECTION|SECTIONPAGES|SEQ|NUMWORDS|NUMCHARS|=.*)$/, 'number'],
  [/^(XE|TC|TA|RD|SET|ASK|NEXT|NEXTIF|SKIPIF|ADVANCE|NOTEREF|CITATION|ADDIN)$/, 'mark'],
  [/^FORMCHECKBOX$/, 'break'],
];

export function fieldKind(instruction: string): FieldKind {
  const name = /[^\s\\"]+/.exec(instruction)?.[0].toUpperCase() ?? '';
  return KINDS.find(([names]) => names.test(name))?.[1] ?? 'unknown';
}

/** Closes a field. A result that the program works out anew may hold no word of the sentence. */
export function closeField(flow: Flow, name: string, markup: string, kind: FieldKind): void {
  if (kind === 'link' || kind === 'text') return flow.close(name, markup);
  const field = flow.takeElement(name, markup, 'kept');
  if (field === undefined) return;
  if (kind === 'break') flow.boundary(field);
  else if (kind === 'mark') flow.add('mark', field);
  else flow.addWord(field, kind);
}
