import type { BuildContext } from '../../build/context.js';
import { buildSingleStage } from '../../build/single-stage.js';
import { loadDictionary } from '../../dictionary/load.js';
import { instantiate } from '../../link/instantiate.js';
import { fileResource } from '../../project/resource.js';
import { TextAnalyser } from './analysis.js';
import { readTaggedCorpus } from './corpus.js';
import { scoreTagger, taggerInput, type TaggerScore } from './score.js';

export interface EvaluationFiles {
  readonly tagger: string;
  readonly analyser: string;
  readonly tagged: string;
}

/** Tags the surface forms of a tagged corpus, and compares. */
export async function evaluateTagger(
  files: EvaluationFiles,
  context: BuildContext,
): Promise<TaggerScore> {
  const stage = await buildSingleStage(['apertium-tagger', '-g', '--', files.tagger]);
  const analyser = new TextAnalyser(loadDictionary(fileResource(files.analyser), context));
  const tokens = readTaggedCorpus(files.tagged, analyser, context);
  const tagger = await instantiate('tagger', [stage]);
  return scoreTagger(tokens, tagger.translate(taggerInput(tokens), { format: 'none' }));
}
