import { CompileError } from '../../../core/source/diagnostic.js';
import { lineOf, type Location } from '../../../core/source/source-file.js';
import { XmlCursor } from '../../../core/source/xml-cursor.js';
import type { Dictionary, Section } from '../../../formalisms/shared/lexicon/model.js';
import { nowhereToInsert } from '../diagnostics.js';

function mainSection({ sections, source }: Dictionary): Section {
  const standard = sections.filter(({ attributes: { type, alt, v: variant } }) => {
    return type === 'standard' && !alt && !variant;
  });
  const section = standard.find(({ attributes }) => attributes.id === 'main') ?? standard.at(0);
  if (section !== undefined) return section;
  throw new CompileError(nowhereToInsert(source.path, 'it has no <section type="standard">'));
}

function endTagOf(section: Section): Location {
  const cursor = new XmlCursor(section.source);
  cursor.position = section.offset;
  const opening = cursor.next();
  if (opening.kind === 'empty') {
    throw new CompileError(nowhereToInsert(section, 'give this section an end tag'));
  }
  cursor.skip(opening);
  return cursor.place;
}

function indentationAt(place: Location): string {
  return /^[ \t]*/.exec(place.source.lineText(lineOf(place)))?.[0] ?? '';
}

/** Where new entries go, and how they are indented. */
export function endOfMainSection(dictionary: Dictionary): {
  endTag: Location;
  indentation: string;
} {
  const section = mainSection(dictionary);
  const last = section.entries.at(-1);
  const indentation = last === undefined ? `${indentationAt(section)}  ` : indentationAt(last);
  return { endTag: endTagOf(section), indentation };
}
