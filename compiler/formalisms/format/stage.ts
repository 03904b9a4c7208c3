import type { BuildContext } from '../../core/context.js';
import { importRuntime, writeModule } from '../../core/codegen/writer.js';
import type { StageCompiler, StageRequest } from '../../core/program.js';
import { filesOf } from '../../core/resource.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { builtInSpec } from './built-in.js';
import { markupSpecAsFilter } from './diagnostics.js';
import { writeSuperblankSyntax } from './emit-superblanks.js';
import { readSpec } from './read.js';

/** A stage that makes a `filterClass` for each document, with `more` arguments after its output. */
function stageCode(
  request: StageRequest,
  context: BuildContext,
  filterClass: 'Deformatter' | 'Reformatter',
  more: readonly string[] = [],
): string {
  const path = request.inputs.flatMap(filesOf).at(0)?.path ?? builtInSpec('txt');
  const spec = readSpec(path, context);
  if (spec.kind === 'markup') throw new CompileError(markupSpecAsFilter(spec.place));
  const filter = `new ${filterClass}(${['compiled', 'output', ...more].join(', ')})`;
  return writeModule((writer) => {
    writer.writeLine(importRuntime(`format/${filterClass.toLowerCase()}`, [filterClass]));
    writer.writeLine(importRuntime('format/filter-stage', ['filterStage']));
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory']));
    writeSuperblankSyntax(writer, spec);
    writer.write('export const createStage: StageFactory = (context) => ').inlineBlock(() => {
      writer.writeLine('const compiled = syntax();');
      writer.writeLine(`return filterStage(context, (output) => ${filter});`);
    });
    writer.write(';');
  });
}

export const compileDeformatter: StageCompiler = (request, context) => {
  const options = JSON.stringify({
    closeSentences: !request.flags.has('no-dot'),
    closeAtEveryBlank: request.flags.has('always-dot'),
    markHeadings: request.flags.has('mark-headings'),
  });
  return { role: 'deformatter', code: stageCode(request, context, 'Deformatter', [options]) };
};

export const compileReformatter: StageCompiler = (request, context) => ({
  role: 'reformatter',
  code: stageCode(request, context, 'Reformatter'),
});
