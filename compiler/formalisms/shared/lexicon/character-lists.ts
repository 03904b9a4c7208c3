/** The analyser's lists of characters to ignore (`.icx`) and to restore (`.rcx`). */
import type { Restorations } from '../../../../runtime/dictionary/matching.js';
import type { BuildContext } from '../../../core/context.js';
import type { FileResource } from '../../../core/resource.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import {
  missingAttribute,
  unexpectedElement,
  wrongRoot,
} from '../../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../../core/source/xml.js';

interface ListedCharacter {
  readonly code: number;
  readonly element: XmlElement;
}

function readRoot(file: FileResource, name: string, context: BuildContext): XmlElement {
  const root = context.readXml(file);
  if (root.name !== name) throw new CompileError(wrongRoot(root, root.name, name));
  return root;
}

function charactersIn(parent: XmlElement, name: string, context: BuildContext): ListedCharacter[] {
  return childElements(parent).flatMap((element) => {
    const code = element.attributes.value?.codePointAt(0);
    if (element.name !== name)
      context.report(unexpectedElement(element, element.name, parent.name));
    else if (code === undefined) context.report(missingAttribute(element, name, 'value'));
    else return [{ code, element }];
    return [];
  });
}

export function readIgnored(file: FileResource, context: BuildContext): number[] {
  const root = readRoot(file, 'ignored-chars', context);
  return charactersIn(root, 'char', context).map(({ code }) => code);
}

export function readRestorations(file: FileResource, context: BuildContext): Restorations {
  const restorations: Record<number, number[]> = {};
  const root = readRoot(file, 'restore-chars', context);
  for (const { code, element } of charactersIn(root, 'char', context)) {
    for (const restored of charactersIn(element, 'restore-char', context)) {
      (restorations[code] ??= []).push(restored.code);
    }
  }
  return restorations;
}
