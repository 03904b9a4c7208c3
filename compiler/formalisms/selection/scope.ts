import type { BuildContext } from '../../core/context.js';
import { missingAttribute } from '../../core/source/diagnostics.js';
import type { XmlElement } from '../../core/source/xml.js';
import { conflictingAttributes, missingParameter, notANumber } from './diagnostics.js';

/** The arguments of the macro being expanded, through which attributes are read. */
export class Scope {
  constructor(
    private readonly context: BuildContext,
    private readonly strings: readonly string[] = [],
    private readonly nodes: readonly XmlElement[] = [],
  ) {}

  /** An attribute such as `lemma`, or the argument that `plemma` points to. */
  attribute(element: XmlElement, name: string): string | undefined {
    const position = element.attributes[`p${name}`];
    if (!position) return element.attributes[name];
    if (element.attributes[name]) {
      this.context.report(conflictingAttributes(element, [name, `p${name}`]));
    }
    return this.argument(element, position, this.strings);
  }

  /** The leading number of an attribute. Without a fallback the attribute is required. */
  number(element: XmlElement, name: string, fallback?: number): number {
    const text = this.attribute(element, name);
    if (!text) {
      if (fallback === undefined)
        this.context.report(missingAttribute(element, element.name, name));
      return fallback ?? 0;
    }
    const value = Number.parseFloat(text.replace(/^(-?)inf$/, '$1Infinity'));
    if (!Number.isNaN(value)) return value;
    this.context.report(notANumber(element, name, text));
    return fallback ?? 0;
  }

  /** The `<with-param>` that a `<param>` stands for. */
  node(parameter: XmlElement): XmlElement | undefined {
    return this.argument(parameter, parameter.attributes.n ?? '""', this.nodes);
  }

  private argument<Value>(
    element: XmlElement,
    position: string,
    values: readonly Value[],
  ): Value | undefined {
    const value: Value | undefined = values[Number.parseInt(position) - 1];
    if (value === undefined)
      this.context.report(missingParameter(element, position, values.length));
    return value;
  }
}
