import type { OutputStyle } from '../../../runtime/tagger/style.js';
import { ByteReader } from '../../core/binary/byte-reader.js';
import type { BuildContext } from '../../core/context.js';
import type { Flags } from '../../core/flags.js';
import type { CompiledStage, StageCompiler } from '../../core/program.js';
import { filesOf, type TrainedTaggerResource } from '../../core/resource.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import { looksLikeXml } from '../../core/source/decode.js';
import { modelLostBytes, notAModel, untrainableKind } from './diagnostics.js';
import { emitHmm } from './emit.js';
import { importHmm } from './import.js';
import { emitPerceptron } from './perceptron/emit.js';
import { importPerceptron } from './perceptron/import.js';
import type { PerceptronModel } from './perceptron/model.js';
import { emitWindow, importWindow } from './sliding-window.js';
import { emitUnigram, importUnigram } from './unigram.js';

function outputStyle(flags: Flags): OutputStyle {
  return {
    showSurface: flags.has('show-superficial'),
    showAll: flags.has('first'),
    mark: flags.has('mark') ? 'always' : flags.has('$2') ? 'option' : 'never',
  };
}

function unigramKind(flags: Flags): 1 | 2 | 3 {
  const kind = Number(flags.value('unigram'));
  if (kind === 1 || kind === 2 || kind === 3) return kind;
  throw new UsageError('apertium-tagger -u takes 1, 2 or 3');
}

/** Model files have no signature. Like the reference, we take as a perceptron what reads as one. */
function tryPerceptron(reader: ByteReader): PerceptronModel | undefined {
  try {
    return importPerceptron(reader);
  } catch (cause) {
    if (cause instanceof CompileError) return undefined;
    throw cause;
  }
}

function compileModelFile(path: string, flags: Flags, context: BuildContext): CompiledStage {
  const bytes = context.readBytes(path);
  if (looksLikeXml(bytes)) throw new CompileError(notAModel(path));
  const open = (): ByteReader => new ByteReader(bytes, path);
  const style = outputStyle(flags);
  if (flags.has('unigram'))
    return emitUnigram(importUnigram(open(), unigramKind(flags)), style, path);
  if (flags.has('sliding-window')) return emitWindow(importWindow(open()), style, path);
  const perceptron = flags.has('perceptron') ? importPerceptron(open()) : tryPerceptron(open());
  if (perceptron) return emitPerceptron(perceptron, style, flags.has('sent-seg'), path);
  const model = importHmm(open(), () => context.report(modelLostBytes(path)));
  return emitHmm(model, style, path);
}

async function compileTrained(
  resource: TrainedTaggerResource,
  flags: Flags,
  context: BuildContext,
): Promise<CompiledStage> {
  const { definition, analyser } = resource;
  const otherKind = ['perceptron', 'unigram', 'sliding-window'].find((flag) => flags.has(flag));
  if (otherKind) throw new CompileError(untrainableKind(definition.path, otherKind));
  // Most builds have a model, and need not load these.
  const { trainSupervised } = await import('./training/train.js');
  const { checkLabelCoverage } = await import('./check.js');
  const model = context.memo(`tagger ${JSON.stringify(resource)}`, () =>
    trainSupervised(resource, context),
  );
  if (context.linting) checkLabelCoverage(definition, analyser, context);
  return emitHmm(model, outputStyle(flags), definition.path);
}

export const compileTagger: StageCompiler = ({ flags, inputs: [input] }, context) => {
  if (input.kind === 'train-tagger') return compileTrained(input, flags, context);
  return compileModelFile(filesOf(input)[0].path, flags, context);
};
