/** The `.metalrx` forms, which Apertium's build turns into plain rules before `lrx-comp` sees them. */
import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { tooLarge, undefinedName } from './diagnostics.js';
import { LIMITS } from './model.js';

type Attributes = XmlElement['attributes'];

/** A template is a macro with a `name`, whose attributes hold holes such as `{{p1}}`. */
function templatesOf(root: XmlElement): Map<string, XmlElement> {
  const templates = new Map<string, XmlElement>();
  for (const section of childElements(root, 'def-macros')) {
    for (const macro of childElements(section, 'def-macro')) {
      const { name } = macro.attributes;
      if (name !== undefined && !templates.has(name)) templates.set(name, macro);
    }
  }
  return templates;
}

function elementCount(element: XmlElement): number {
  return childElements(element).reduce((count, child) => count + elementCount(child), 1);
}

function fillIn(element: XmlElement, values: Attributes): XmlElement {
  const attributes: Record<string, string | undefined> =
    element.name === 'repeat' ? { from: '1' } : {};
  for (const [name, value] of Object.entries(element.attributes)) {
    attributes[name] = value?.replace(/\{\{(p\w*)\}\}/g, (hole, key: string) =>
      Object.hasOwn(values, key) ? (values[key] ?? hole) : hole,
    );
  }
  const children = childElements(element).map((child) => fillIn(child, values));
  return { ...element, attributes, children };
}

function isTemplateCall({ name, attributes }: XmlElement): boolean {
  return name === 'macro' && attributes.name !== undefined;
}

/** Returns a plain `<lrx>` tree. One that uses none of the forms is returned as it is. */
export function expandMetalrx(root: XmlElement, context: BuildContext): XmlElement {
  const templates = templatesOf(root);
  if (root.name !== 'metalrx' && templates.size === 0) return root;
  let size = 0;
  const expandCall = (call: XmlElement): XmlElement[] => {
    const { name = '' } = call.attributes;
    const template = templates.get(name);
    if (template === undefined) {
      context.report(undefinedName(call, 'macro', name));
      return [];
    }
    size += elementCount(template);
    if (size > LIMITS.expandedElements) {
      throw new CompileError(tooLarge(call, LIMITS.expandedElements, 'expanded elements'));
    }
    return childElements(fillIn(template, call.attributes), 'rule');
  };
  const expandSection = (section: XmlElement): XmlElement => {
    const members = childElements(section);
    const plain = members.filter(
      (member) =>
        !isTemplateCall(member) &&
        !(member.name === 'def-macro' && member.attributes.name !== undefined),
    );
    return {
      ...section,
      children: [...plain, ...members.filter(isTemplateCall).flatMap(expandCall)],
    };
  };
  // Here a definition may follow its use.
  const sections = childElements(fillIn(root, {})).sort(
    (left, right) => Number(left.name === 'rules') - Number(right.name === 'rules'),
  );
  return { ...root, name: 'lrx', children: sections.map(expandSection) };
}
