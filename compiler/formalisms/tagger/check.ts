import type { Transducer } from '../../automata/transducer.js';
import type { BuildContext } from '../../core/context.js';
import type { CompiledDictionary } from '../shared/lexicon/compiled.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import type { ModeCheck } from '../../core/program.js';
import { fileResource, filesOf, type FileResource, type Resource } from '../../core/resource.js';
import { childElements } from '../../core/source/xml.js';
import { escapeText } from '../../../runtime/stream/escapes.js';
import { partialSurvey, uncoveredTags } from './diagnostics.js';
import { Labelling } from './labelling.js';
import { builtInLabel } from './model.js';
import { readTagset } from './read.js';
import { ProgressTracker, type Progress } from './training/progress.js';
import { MOST_PREFIXES } from './training/survey.js';

/** Longer tag sequences come only from cycles. */
const LONGEST_TAGS = 300;

/** The analyser drops these marks of compound parts, or the readings that have them. */
const COMPOUND_TAG = /<compound-/;

interface Path {
  readonly state: number;
  readonly progress: Progress;
  readonly tags: string;
  readonly reading: string;
}

/** One reading for each pair of a tag sequence and a way of being labelled. Undefined past the limit. */
function sampleReadings(
  { alphabet }: CompiledDictionary,
  { initial, firstTransition, labels, targets, finals }: Transducer,
  tracker: ProgressTracker,
  mostPrefixes: number,
): string[] | undefined {
  const samples: string[] = [];
  const seen = new Set<string>();
  const waiting: Path[] = [{ state: initial, progress: tracker.start, tags: '', reading: '' }];
  for (let path = waiting.pop(); path; path = waiting.pop()) {
    if (finals[path.state]) samples.push(path.reading);
    for (let arc = firstTransition[path.state]; arc < firstTransition[path.state + 1]; arc++) {
      const symbol = alphabet.outputs[labels[arc]];
      const text = symbol < 0 ? alphabet.text(symbol) : escapeText(alphabet.text(symbol));
      const progress = tracker.step(path.progress, symbol);
      const tags = symbol < 0 ? path.tags + text : path.tags;
      const key = `${targets[arc]} ${progress.id}${tags}`;
      if (seen.has(key) || tags.length > LONGEST_TAGS || COMPOUND_TAG.test(text)) continue;
      if (seen.add(key).size > mostPrefixes) return undefined;
      waiting.push({ state: targets[arc], progress, tags, reading: path.reading + text });
    }
  }
  return samples;
}

/** By first tag and then by tag sequence, an example that no label covers. */
function groupUncovered(
  readings: readonly string[],
  labelling: Labelling,
): Map<string, Map<string, string>> {
  const undefinedLabel = builtInLabel(labelling.tagset, 'kUNDEF');
  const groups = new Map<string, Map<string, string>>();
  for (const { labels, forms } of readings.flatMap((reading) => labelling.wordsOf(`/${reading}`))) {
    const tags = labels[0] === undefinedLabel ? forms[0].match(/<[^<>]+>/g) : null;
    if (tags)
      groups.set(
        tags[0],
        (groups.get(tags[0]) ?? new Map<string, string>()).set(tags.join(''), forms[0]),
      );
  }
  return groups;
}

/** Warns of an analyser's readings that no label of a tagger definition covers, once for each first tag. */
export function checkLabelCoverage(
  definition: FileResource,
  analyser: Resource,
  context: BuildContext,
  mostPrefixes: number = MOST_PREFIXES,
): void {
  const labelling = new Labelling(readTagset(definition, context), definition.path);
  const dictionary = loadDictionary(analyser, context);
  const tracker = new ProgressTracker(labelling.matcher, dictionary.alphabet);
  const samples = dictionary.sections.map(({ transducer }) =>
    sampleReadings(dictionary, transducer, tracker, mostPrefixes),
  );
  if (samples.includes(undefined))
    context.report(partialSurvey(filesOf(analyser)[0].path, mostPrefixes));
  const [tagset] = childElements(context.readXml(definition), 'tagset');
  for (const examples of groupUncovered(
    samples.flatMap((each) => each ?? []),
    labelling,
  ).values()) {
    const [example] = examples.values();
    context.report(uncoveredTags(tagset, example, examples.size - 1));
  }
}

/** A trained `.prob` does not name its definition, but that lies beside the dictionary. */
export const checkTagsetOfMode: ModeCheck = ({ analyser }, context) => {
  if (analyser === undefined) return;
  const path = filesOf(analyser)[0].path.replace(/\.[^./]*$/, '.tsx');
  if (context.exists(path)) checkLabelCoverage(fileResource(path), analyser, context);
};
