import { Flow } from '../flow.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { addReference, escapeXml, type Entities } from './references.js';

const REFERENCE_OR_PLACEHOLDER = /(&#?\w+;|\{\{.*?\}\}|\$\{.*?\})/;
/** Words may not move past a template's logic, nor the tags that a script will put into the page. */
const CODE = /\{%|<[?%a-z/]|&lt;[a-z/]|\{\{\s*[#/]/i;

/** Translates the value of an attribute, as it is spelled in its tag. */
export function translateValue(value: string, filter: ParagraphFilter, entities: Entities): string {
  if (!/\p{L}/u.test(value) || CODE.test(value)) return value;
  const flow = new Flow(filter, escapeXml);
  value.split(REFERENCE_OR_PLACEHOLDER).forEach((part, index) => {
    if (index % 2 === 0) flow.add('text', part);
    else if (part.startsWith('&')) addReference(flow, part, entities);
    else flow.addWord(part, 'unknown');
  });
  flow.boundary();
  return flow.take();
}
