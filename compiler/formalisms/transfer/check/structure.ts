import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { invalidStructure } from '../diagnostics.js';
import type { Level } from '../model.js';
import { schemaOf, type ElementRule } from './schema.js';

/** These select variants, and are gone before the reference validates a file. */
const VARIANT_MARKS: readonly string[] = ['v', 'alt'];

interface AttributeRule {
  readonly isRequired: boolean;
  readonly values: readonly string[] | undefined;
}

class ElementChecker {
  private readonly children: RegExp;
  private readonly attributes = new Map<string, AttributeRule>();

  constructor(private readonly rule: ElementRule) {
    const source = rule.children.replaceAll(' ', ',').replace(/[a-z-]+/g, '(?:$& )');
    this.children = new RegExp(`^${source.replaceAll(',', '')}$`);
    for (const [, name, optional, values] of rule.attributes.matchAll(
      /([a-z-]+)(\?)?(?:=(\S+))?/g,
    )) {
      this.attributes.set(name, { isRequired: !optional, values: values?.split('|') });
    }
  }

  *faultsOf(element: XmlElement): Generator<string> {
    const tag = `<${element.name}>`;
    const names = childElements(element).map(({ name }) => `${name} `);
    if (!this.children.test(names.join(''))) {
      yield `${tag} must hold ${this.rule.children || 'nothing'}`;
    }
    if (element.children.some((child) => typeof child === 'string' && /[^ \t\n]/.test(child))) {
      yield `${tag} holds stray text`;
    }
    for (const name of Object.keys(element.attributes)) {
      if (!this.attributes.has(name) && !VARIANT_MARKS.includes(name)) {
        yield `${tag} has no attribute "${name}"`;
      }
    }
    for (const [name, { isRequired, values }] of this.attributes) {
      const value = element.attributes[name];
      if (value === undefined && isRequired) yield `${tag} needs the attribute "${name}"`;
      if (value !== undefined && values?.includes(value) === false) {
        yield `"${name}" must be one of ${values.join(', ')}`;
      }
    }
  }
}

/** What `apertium-validate-transfer` and its kin report, apart from undefined names. */
export function checkStructure(root: XmlElement, level: Level): Diagnostic[] {
  const checkers = new Map(
    [...schemaOf(level)].map(([name, rule]) => [name, new ElementChecker(rule)]),
  );
  const found: Diagnostic[] = [];
  const defined = new Set<string>();
  const visit = (element: XmlElement): void => {
    const { name, attributes } = element;
    const faults = [...(checkers.get(name)?.faultsOf(element) ?? [`<${name}> is unknown here`])];
    if (name.startsWith('def-') && attributes.n !== undefined) {
      if (defined.has(attributes.n)) faults.push(`the name "${attributes.n}" is already defined`);
      defined.add(attributes.n);
    }
    found.push(...faults.map((fault) => invalidStructure(element, fault)));
    childElements(element).forEach(visit);
  };
  visit(root);
  return found;
}
