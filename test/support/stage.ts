import { join } from 'node:path';
import { Project } from 'ts-morph';
import { buildSingleStage } from '../../compiler/build/single-stage.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { instantiate } from '../../compiler/link/instantiate.js';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { checkedVersion, type ApertiumVersion } from '../../compiler/core/versions.js';
import type { TranslateOptions } from '../../runtime/api.js';
import { folderWith, type Files } from './files.js';
import { linkQuickly } from './quick-link.js';

let assumed: ApertiumVersion | undefined;

/** For a process that compares with one reference: the version of each command that names none. */
export function assumeApertium(version: ApertiumVersion) {
  assumed = version;
}

/**
 * Compiles `command`, such as `lt-proc -w a.dix` or `--apertium 3.8 lt-proc -w a.dix`. Words that
 * name one of `files` become its path.
 */
export function compileCommand(command: string, files: Files = {}, linting = false) {
  const folder = folderWith(files);
  const words = command.split(' ').map((word) => (word in files ? join(folder, word) : word));
  const version = words[0] === '--apertium' ? checkedVersion(words.splice(0, 2)[1]) : assumed;
  return buildSingleStage(words, new Workspace({ linting }), version);
}

/** Compiles and links a pipeline, such as `lt-proc a.dix | cg-proc a.rlx`, as a stream filter. */
export async function loadStages(commands: string, files: Files = {}) {
  const stages = [];
  for (const command of commands.split(' | ')) stages.push(await compileCommand(command, files));
  const translator = await (process.env.VITEST ? linkQuickly(stages) : instantiate('test', stages));
  return {
    stages,
    translator,
    run: (input: string, options: TranslateOptions = {}) =>
      translator.translate(input, { format: 'none', ...options }),
    /** Feeds the input piece by piece, which must give the same output as `run`. */
    runInPieces(pieces: string[]) {
      const session = translator.createSession({ format: 'none' });
      return pieces.map((piece) => session.write(piece)).join('') + session.end();
    },
  };
}

/** All that `check` would say of a stage, errors included. */
export async function diagnose(command: string, files: Files) {
  try {
    return (await compileCommand(command, files, true)).diagnostics;
  } catch (cause) {
    if (cause instanceof CompileError) return cause.diagnostics;
    throw cause;
  }
}

/** What `tsc --strict` says of generated stage modules. Takes seconds: call it once a formalism. */
export function typeErrors(...modules: string[]) {
  const project = new Project({
    compilerOptions: {
      strict: true,
      target: 9,
      lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
      types: [],
    },
  });
  const files = modules.map((code, index) =>
    project.createSourceFile(join(PACKAGE_ROOT, 'stages', `${index}.ts`), code),
  );
  return files
    .flatMap((file) =>
      project.getLanguageService().compilerObject.getSemanticDiagnostics(file.getFilePath()),
    )
    .map(({ messageText }) =>
      typeof messageText === 'string' ? messageText : messageText.messageText,
    );
}
