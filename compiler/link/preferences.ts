import { basename, dirname, join } from 'node:path';
import type { BuildContext } from '../core/context.js';
import { CompileError } from '../core/source/diagnostic.js';
import type { XmlElement } from '../core/source/xml.js';
import type { Preferences } from './manifest.js';

type Entry = [name: string, descriptions: Record<string, string>];

/** Where a checkout keeps the list for a mode, and where `make install` puts it. */
function placesOf(mode: string, folder: string): string[] {
  return [
    join(folder, `${basename(folder)}.${mode}.preferences.xml`),
    join(folder, `${mode}.preferences.xml`),
    join(folder, '..', 'prefs', `${mode}.xml`),
  ];
}

/**
 * The generation preferences that a mode's data lists for front ends, if it does. No stage reads
 * that list, so a faulty one is left out, and fails no build.
 */
export async function readPreferences(
  mode: string,
  folders: readonly string[],
  context: BuildContext,
): Promise<Preferences | undefined> {
  const list = folders.flatMap((each) => placesOf(mode, each)).find((path) => context.exists(path));
  if (list === undefined) return undefined;
  const { childElements, parseXml, textOf } = await import('../core/source/xml.js');
  const seen = new Set<string>();
  const entriesOfFile = (path: string): Entry[] => {
    if (seen.has(path) || !path.endsWith('.xml') || !context.exists(path)) return [];
    seen.add(path);
    return entriesIn(parseXml(context.readSource(path)), dirname(path));
  };
  const entriesIn = (element: XmlElement, folder: string): Entry[] => {
    const { id, href } = element.attributes;
    if (element.name === 'xi:include' && href) return entriesOfFile(join(folder, href));
    if (element.name !== 'preference' || id === undefined) {
      return childElements(element).flatMap((child) => entriesIn(child, folder));
    }
    const descriptions = childElements(element, 'description');
    const byLanguage = descriptions.map((each) => [
      each.attributes.lang ?? '',
      textOf(each).trim(),
    ]);
    return [[id, Object.fromEntries(byLanguage)]];
  };
  try {
    return Object.fromEntries(entriesOfFile(list));
  } catch (cause) {
    if (cause instanceof CompileError) return undefined;
    throw cause;
  }
}
