import type { BuildContext } from '../../core/context.js';
import { buildSingleStage } from '../../build/single-stage.js';
import { loadDictionary } from '../../formalisms/shared/lexicon/load.js';
import { instantiate } from '../../link/instantiate.js';
import { fileResource } from '../../core/resource.js';
import { TextAnalyser } from '../../formalisms/tagger/training/analysis.js';
import { readTaggedCorpus } from '../../formalisms/tagger/training/corpus.js';
import {
  scoreTagger,
  taggerInput,
  type TaggerScore,
} from '../../formalisms/tagger/training/score.js';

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
