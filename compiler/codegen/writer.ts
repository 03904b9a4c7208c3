import { createRequire } from 'node:module';
import type { CodeBlockWriter } from 'ts-morph';

export type { CodeBlockWriter };

/** ts-morph takes half a second to load, which a build with nothing to emit should not pay. */
export function loadTsMorph(): typeof import('ts-morph') {
  return createRequire(import.meta.url)('ts-morph') as typeof import('ts-morph');
}

/** The text of the module that `write` writes. */
export function writeModule(write: (writer: CodeBlockWriter) => void): string {
  const writer = new (loadTsMorph().CodeBlockWriter)({ indentNumberOfSpaces: 2 });
  write(writer);
  return writer.newLineIfLastNot().toString();
}

/** Imports `names` (each may start with `type `) from a runtime module, such as `stream/unit`. */
export function importRuntime(module: string, names: readonly string[]): string {
  return `import { ${names.join(', ')} } from '../runtime/${module}.js';`;
}
