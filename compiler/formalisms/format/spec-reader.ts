import type { BuildContext } from '../../core/context.js';
import { missingAttribute, unexpectedElement } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { invalidFormatPattern, invalidFormatValue, missingFormatElement } from './diagnostics.js';
import type { Expression, Pattern } from '../shared/regex/expression.js';
import { parsePattern, PatternError } from '../shared/regex/parse-pattern.js';

/** Stands in for a faulty pattern, so that the rest of the file is still checked. */
const NO_PATTERN: Pattern = { atLineStart: false, head: { kind: 'character', set: [] } };

/** Reads the values in a spec. It reports a faulty one, and returns a harmless one instead. */
export class SpecReader {
  caseSensitive = true;
  readonly definitions = new Map<string, Expression>();

  constructor(readonly context: BuildContext) {}

  children(parent: XmlElement, allowed: readonly string[]): XmlElement[] {
    return childElements(parent).filter((child) => {
      if (allowed.includes(child.name)) return true;
      this.context.report(unexpectedElement(child, child.name, parent.name));
      return false;
    });
  }

  required(parent: XmlElement, name: string): XmlElement | undefined {
    const child = childElements(parent, name).at(0);
    if (child === undefined)
      this.context.report(missingFormatElement(parent, parent.name, `<${name}>`));
    return child;
  }

  text(element: XmlElement, attribute: string): string {
    const value = element.attributes[attribute];
    if (value === undefined)
      this.context.report(missingAttribute(element, element.name, attribute));
    return value ?? '';
  }

  /** The first choice is the default. */
  choice<Choice extends string>(
    element: XmlElement,
    attribute: string,
    choices: readonly Choice[],
  ): Choice {
    const value = element.attributes[attribute] ?? choices[0];
    const chosen = choices.find((choice) => choice === value);
    if (chosen === undefined) {
      this.context.report(
        invalidFormatValue(element, attribute, value, `one of ${choices.join(', ')}`),
      );
    }
    return chosen ?? choices[0];
  }

  flag(element: XmlElement, attribute: string): boolean {
    return this.choice(element, attribute, ['no', 'yes']) === 'yes';
  }

  number(element: XmlElement | undefined, attribute: string, fallback: number): number {
    const value = element?.attributes[attribute];
    if (element === undefined || value === undefined) return fallback;
    if (/^\s*-?\d{1,15}(\.\d+)?\s*$/.test(value)) return Number(value);
    this.context.report(invalidFormatValue(element, attribute, value, 'a number'));
    return fallback;
  }

  pattern(element: XmlElement | undefined): Pattern {
    if (element === undefined) return NO_PATTERN;
    const source = this.text(element, 'regexp');
    if (element.attributes.regexp === undefined) return NO_PATTERN;
    try {
      return parsePattern(source, this.caseSensitive, this.definitions);
    } catch (cause) {
      if (!(cause instanceof PatternError)) throw cause;
      this.context.report(invalidFormatPattern(element, cause.message));
      return NO_PATTERN;
    }
  }
}
