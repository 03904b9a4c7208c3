import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { missingAttribute } from '../../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { missingOperand } from '../diagnostics.js';
import type { Definition, Level, Position } from '../model.js';

/** Reports what an element lacks, and lets reading go on. */
export class ElementReader {
  constructor(
    readonly level: Level,
    readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  required(element: XmlElement, attribute: string): string {
    const value = element.attributes[attribute];
    if (value === undefined) this.report(missingAttribute(element, element.name, attribute));
    return value ?? '';
  }

  named(element: XmlElement): Definition {
    return { at: element, name: this.required(element, 'n') };
  }

  /** What is no number counts as 0. */
  number(element: XmlElement, attribute: string): number {
    return parseInt(this.required(element, attribute), 10) || 0;
  }

  position(element: XmlElement): Position {
    return { at: element, position: this.number(element, 'pos') };
  }

  /** Undefined if there are too few. Any more are ignored. */
  operands(element: XmlElement, count: 1 | 2): XmlElement[] | undefined {
    const children = childElements(element);
    if (children.length >= count) return children;
    this.report(missingOperand(element, element.name, count === 1 ? 'a value' : 'two elements'));
    return undefined;
  }
}
