import type { XmlElement } from '../../core/source/xml.js';
import { missingFormatElement } from './diagnostics.js';
import type { FormatRule } from './model.js';
import type { SpecReader } from './spec-reader.js';

export function readRule(
  element: XmlElement,
  types: readonly string[],
  reader: SpecReader,
): FormatRule {
  const parts = reader.children(element, ['tag', 'begin-end', 'begin', 'end']);
  if (!['tag', 'begin-end', 'begin end'].includes(parts.map(({ name }) => name).join(' '))) {
    const expected = 'one <tag>, one <begin-end>, or a <begin> and an <end>';
    reader.context.report(missingFormatElement(element, element.name, expected));
  }
  return {
    place: element,
    type: reader.choice(element, 'type', types),
    priority: reader.number(element, 'priority', 1),
    endsSentence: reader.flag(element, 'eos'),
    endsHeading: reader.flag(element, 'eoh'),
    pattern: reader.pattern(parts.at(0)),
    end: parts.length > 1 ? reader.pattern(parts[1]) : undefined,
  };
}
