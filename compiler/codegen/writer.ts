import { createRequire } from 'node:module';
import type { CodeBlockWriter } from 'ts-morph';

export type { CodeBlockWriter };

/** ts-morph's writer, without the half second that it takes to load the TypeScript compiler. */
function loadWriter(): typeof CodeBlockWriter {
  const tsMorph = createRequire(import.meta.url).resolve('ts-morph');
  const writer = createRequire(tsMorph)('code-block-writer') as { default: typeof CodeBlockWriter };
  return writer.default;
}

/** The text of the module that `write` writes. */
export function writeModule(write: (writer: CodeBlockWriter) => void): string {
  const writer = new (loadWriter())({ indentNumberOfSpaces: 2 });
  write(writer);
  return writer.newLineIfLastNot().toString();
}

/** Imports `names` (each may start with `type `) from a runtime module, such as `stream/unit`. */
export function importRuntime(module: string, names: readonly string[]): string {
  return `import { ${names.join(', ')} } from '../runtime/${module}.js';`;
}
