import type { BuildContext } from '../../core/context.js';
import { missingAttribute } from '../../core/source/diagnostics.js';
import type { XmlElement } from '../../core/source/xml.js';
import {
  conflictingAttributes,
  missingParameter,
  notANumber,
  wrongArgumentCount,
} from './diagnostics.js';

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

  /** The scope of a macro's body, unless the call's arguments do not fit it. */
  entering(
    macro: XmlElement,
    call: XmlElement,
    parameters: readonly XmlElement[],
  ): Scope | undefined {
    const texts = parameters.map((parameter) => this.attribute(parameter, 'v') ?? '');
    const given = {
      npar: texts.filter((text) => text !== ''),
      nodes: parameters.filter((_, index) => texts[index] === ''),
    };
    const wanted = (kind: keyof typeof given): number => this.number(macro, kind, 0);
    const misfit = (['npar', 'nodes'] as const).find((kind) => wanted(kind) !== given[kind].length);
    if (misfit === undefined) return new Scope(this.context, given.npar, given.nodes);
    this.context.report(
      wrongArgumentCount(
        call,
        macro.attributes.n ?? '',
        misfit === 'npar' ? 'text' : 'node',
        wanted(misfit),
        given[misfit].length,
      ),
    );
    return undefined;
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
