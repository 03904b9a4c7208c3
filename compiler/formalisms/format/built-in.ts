import { packagePath } from '../../core/package-root.js';

/** A file is tried against these in turn when its format is not named, so `html` precedes `xml`. */
export const BUILT_IN_FORMATS: readonly string[] = [
  ...['txt', 'markdown', 'rtf', 'html', 'html-noent', 'html-alt', 'xml'],
  ...['docx', 'wxml', 'pptx', 'xlsx', 'odt', 'odp', 'ods', 'epub'],
  ...['latex', 'mediawiki', 'xpresstag'],
];

export function builtInSpec(name: string): string {
  return packagePath(`templates/formats/${name}-format.xml`);
}
