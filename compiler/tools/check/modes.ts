import type { BuildContext } from '../../core/context.js';
import { fileResource } from '../../core/resource.js';
import { missingAttribute, unexpectedElement } from '../../core/source/diagnostics.js';
import { lineOf } from '../../core/source/source-file.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { duplicateMode, invalidModeMarkup } from '../shared/diagnostics.js';

interface Shape {
  readonly children: readonly string[];
  /** `name` is required where it is allowed. */
  readonly attributes: readonly string[];
}

const SWITCHES = ['install', 'gendebug'];
const SHAPES: Readonly<Record<string, Shape>> = {
  modes: { children: ['mode'], attributes: [] },
  mode: { children: ['pipeline'], attributes: ['name', ...SWITCHES] },
  pipeline: { children: ['program'], attributes: [] },
  program: { children: ['file', 'arg'], attributes: ['name', 'debug-suff'] },
  file: { children: [], attributes: ['name'] },
  arg: { children: [], attributes: ['name'] },
};

function checkShape(element: XmlElement, context: BuildContext): void {
  const { children, attributes } = SHAPES[element.name];
  if (attributes.includes('name') && element.attributes.name === undefined) {
    context.report(missingAttribute(element, element.name, 'name'));
  }
  for (const [name, value] of Object.entries(element.attributes)) {
    if (!attributes.includes(name)) {
      context.report(invalidModeMarkup(element, `<${element.name}> has no attribute "${name}"`));
    } else if (SWITCHES.includes(name) && value !== 'yes' && value !== 'no') {
      context.report(invalidModeMarkup(element, `"${name}" takes yes or no, not "${value}"`));
    }
  }
  for (const child of childElements(element)) {
    if (children.includes(child.name)) checkShape(child, context);
    else context.report(unexpectedElement(child, child.name, element.name));
  }
}

/** A build reads only the modes that it wants, and only what it needs of them. */
export function checkModesXml(path: string, context: BuildContext): void {
  const root = context.readXml(fileResource(path));
  checkShape(root, context);
  const firsts = new Map<string, XmlElement>();
  for (const mode of childElements(root, 'mode')) {
    const { name = '' } = mode.attributes;
    const first = firsts.get(name);
    if (first === undefined) firsts.set(name, mode);
    else context.report(duplicateMode(mode, name, lineOf(first)));
  }
}
