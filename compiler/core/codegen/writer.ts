// This is ts-morph's writer. Taken from its own package, it loads without the TypeScript compiler.
import CodeBlockWriter from 'code-block-writer';

export type { CodeBlockWriter };

/** The text of the module that `write` writes. */
export function writeModule(write: (writer: CodeBlockWriter) => void): string {
  const writer = new CodeBlockWriter({ indentNumberOfSpaces: 2 });
  write(writer);
  return writer.newLineIfLastNot().toString();
}

/** Imports `names` (each may start with `type `) from a runtime module, such as `stream/unit`. */
export function importRuntime(module: string, names: readonly string[]): string {
  return `import { ${names.join(', ')} } from '../runtime/${module}.js';`;
}
