import { CompileError, type Diagnostic } from '../../../../core/source/diagnostic.js';
import { unexpectedElement } from '../../../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../../../core/source/xml.js';
import { notOneCharacter } from '../diagnostics.js';

/** For a character of a dictionary, the others that an analyser takes for it, in order. */
export type Equivalents = ReadonlyMap<number, readonly number[]>;

export function readEquivalents(root: XmlElement): Equivalents {
  const faults: Diagnostic[] = [];
  const characterOf = (element: XmlElement, parent: XmlElement, expected: string): number => {
    const value = element.attributes.value ?? '';
    if (element.name !== expected) {
      faults.push(unexpectedElement(element, element.name, parent.name));
    } else if ([...value].length !== 1) {
      faults.push(notOneCharacter(element, value));
    }
    return value.codePointAt(0) ?? 0;
  };

  const equivalents = new Map<number, number[]>();
  for (const element of childElements(root)) {
    const character = characterOf(element, root, 'char');
    const others = childElements(element).map((each) => characterOf(each, element, 'equiv-char'));
    if (others.length === 0 || equivalents.has(character)) continue;
    const ascending = [...new Set(others)].sort((one, other) => one - other);
    equivalents.set(character, ascending);
  }
  if (faults.length > 0) throw new CompileError(faults);
  return equivalents;
}
