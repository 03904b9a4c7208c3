import type { BuildContext } from '../build/context.js';
import { importRuntime } from '../codegen/writer.js';
import type { FlagTable } from '../project/flags.js';
import type { Program, StageRequest } from '../project/program.js';
import { filesOf } from '../project/resource.js';
import { CompileError } from '../source/diagnostic.js';
import { builtInSpec } from './built-in.js';
import { markupSpecAsFilter } from './diagnostics.js';
import { superblankSyntaxLines } from './emit-superblanks.js';
import { readSpec } from './read.js';

const NULL_FLUSH: FlagTable = { 'null-flush': { short: 'z' } };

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
  return [
    importRuntime(`format/${filterClass.toLowerCase()}`, [filterClass]),
    importRuntime('format/filter-stage', ['filterStage']),
    importRuntime('stream/stage', ['type StageFactory']),
    ...superblankSyntaxLines(spec),
    'export const createStage: StageFactory = (context) => {',
    '  const compiled = syntax();',
    `  return filterStage(context, (output) => ${filter});`,
    '};',
    '',
  ].join('\n');
}

export const deformat: Program = {
  flags: {
    ...NULL_FLUSH,
    'no-dot': { short: 'n' },
    'always-dot': { short: 'i' },
    'mark-headings': { short: 'o' },
  },
  files: [1, 1],
  compile(request, context) {
    const options = JSON.stringify({
      closeSentences: !request.flags.has('no-dot'),
      closeAtEveryBlank: request.flags.has('always-dot'),
      markHeadings: request.flags.has('mark-headings'),
    });
    return { role: 'deformatter', code: stageCode(request, context, 'Deformatter', [options]) };
  },
};

export const reformat: Program = {
  flags: NULL_FLUSH,
  files: [1, 1],
  compile: (request, context) => ({
    role: 'reformatter',
    code: stageCode(request, context, 'Reformatter'),
  }),
};

/** Plain text needs no spec: ours gives the reference's stream. */
export const deformatText: Program = { ...deformat, files: [0, 1] };
export const reformatText: Program = { ...reformat, files: [0, 1] };
