import { InMemoryFileSystemHost, Project, ts } from 'ts-morph';
import { generatedTypeError } from '../project/diagnostics.js';
import { CompileError } from '../core/source/diagnostic.js';
import type { ArtefactFiles } from './artefact.js';

/** Checks an artefact's `src/` as `tsc -p src` would. */
export function assertWellTyped(files: ArtefactFiles): void {
  const fileSystem = new InMemoryFileSystemHost();
  for (const [path, content] of files) {
    if (typeof content === 'string') fileSystem.writeFileSync(`/${path}`, content);
  }
  const project = new Project({ fileSystem, tsConfigFilePath: '/src/tsconfig.json' });
  const faults = project.getPreEmitDiagnostics().map((fault) => {
    const place = `${fault.getSourceFile()?.getFilePath().slice(1) ?? 'src'}:${fault.getLineNumber() ?? 1}`;
    const message = ts.flattenDiagnosticMessageText(fault.compilerObject.messageText, ' ');
    return generatedTypeError(place, message);
  });
  if (faults.length > 0) throw new CompileError(faults);
}
