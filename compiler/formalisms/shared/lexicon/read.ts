import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import {
  missingAttribute,
  unexpectedElement,
  wrongRoot,
} from '../../../core/source/diagnostics.js';
import { SourceFile, type Location } from '../../../core/source/source-file.js';
import { childElements, parseXml, textOf, type XmlElement } from '../../../core/source/xml.js';
import type { Dictionary, TagDefinition } from './model.js';
import { ListReader, type Span } from './source/list-reader.js';
import { UnchangedEntries } from './source/unchanged-entries.js';

type Report = (diagnostic: Diagnostic) => void;

const LIST_OR_COMMENT = /<!--[^]*?-->|<(pardefs|section)[\s/>]/g;
const SEPARABLE_TYPES = ['separable', 'sequential'];

/** Given the same file as it was before an edit, reads only the entries that the edit touched. */
export function readDictionary(
  source: SourceFile,
  report: Report,
  previous?: Dictionary,
): Dictionary {
  const lists = new ListReader(source, report, previous && new UnchangedEntries(previous, source));
  const root = parseOutline(source, readLists(source, lists));
  if (root.name !== 'dictionary') throw new CompileError(wrongRoot(root, root.name, 'dictionary'));
  const letters = childElements(root, 'alphabet').map(textOf).at(-1) ?? '';
  return {
    source,
    separable: SEPARABLE_TYPES.includes(root.attributes.type ?? ''),
    letters: letters.trim() === '' ? '' : letters,
    tags: readTags(root, report),
    paradigms: lists.paradigms,
    sections: lists.sections,
  };
}

function readLists(source: SourceFile, lists: ListReader): Span[] {
  const spans: Span[] = [];
  const finder = new RegExp(LIST_OR_COMMENT);
  for (let found = finder.exec(source.text); found; found = finder.exec(source.text)) {
    if (found[1] === undefined) continue;
    const span = lists.readAt(found.index);
    finder.lastIndex = span.end;
    spans.push(span);
  }
  return spans;
}

/** Parses what is left of the file without its lists of entries, which are nearly all of it. */
function parseOutline(source: SourceFile, lists: readonly Span[]): XmlElement {
  const starts = [0, ...lists.map(({ end }) => end)];
  const pieces = starts.map((start, index) => source.text.slice(start, lists[index]?.start));
  const locate = ({ offset }: Location): Location =>
    source.at(lists.reduce((at, { start, end }) => (at < start ? at : at + end - start), offset));
  const relocate = (element: XmlElement): XmlElement => ({
    ...element,
    ...locate(element),
    children: element.children.map((child) =>
      typeof child === 'string' ? child : relocate(child),
    ),
  });
  try {
    return relocate(parseXml(new SourceFile(source.path, pieces.join(''))));
  } catch (cause) {
    // The whole file has the same fault, and tells its true place.
    parseXml(source);
    throw cause;
  }
}

function readTags(root: XmlElement, report: Report): TagDefinition[] {
  const tags: TagDefinition[] = [];
  for (const child of childElements(root)) {
    if (child.name === 'alphabet') continue;
    for (const element of child.name === 'sdefs' ? childElements(child) : [child]) {
      const { source, offset, name, attributes } = element;
      const parent = element === child ? root : child;
      if (name !== 'sdef') report(unexpectedElement(element, name, parent.name));
      else if (attributes.n === undefined) report(missingAttribute(element, name, 'n'));
      else tags.push({ source, offset, name: attributes.n });
    }
  }
  return tags;
}
