import type { ModePlan, Step } from '../../project/mode-plan.js';
import type { XmlElement } from '../../source/xml.js';

/** A `<program>` of a mode, under the name that apertium-regtest gives its files. */
export interface NamedStep {
  readonly name: string;
  /** The stages that it became, as indexes into the plan's steps. */
  readonly firstStage: number;
  readonly lastStage: number;
}

const NAME_BY_PROGRAM: ReadonlyMap<string, string> = new Map([
  ['apertium-anaphora', 'anaph'],
  ['apertium-interchunk', 'interchunk'],
  ['apertium-postchunk', 'postchunk'],
  ['apertium-pretransfer', 'pretransfer'],
  ['apertium-tagger', 'tagger'],
  ['apertium-transfer', 'chunker'],
  ['cg-proc', 'disam'],
  ['lrx-proc', 'lex'],
  ['lsx-proc', 'autoseq'],
  ['morphtrans', 'morphtrans'],
  ['pairsmith-selector', 'selector'],
  ['rtx-proc', 'transfer'],
  ['vislcg3', 'disam'],
]);

function usualName([program, ...args]: readonly string[]): string {
  if (program === 'lsx-proc' && args.includes('-p')) return 'postgen';
  if (program !== 'lt-proc') return NAME_BY_PROGRAM.get(program) ?? 'unknown';
  if (args.includes('-g') || args.includes('$1')) return 'generator';
  if (args.includes('-p')) return 'postgen';
  return args.includes('-b') ? 'biltrans' : 'morph';
}

/** `stages` are the program's own, and what `apertium` puts before or after it. */
function nameOf(stages: readonly Step[]): string {
  const { words, place } =
    stages.findLast((stage) => !stage.words[0].startsWith('apertium-wblank-')) ?? stages[0];
  const { attributes } = place as Partial<XmlElement>;
  return attributes?.['debug-suff'] ?? usualName(words);
}

export function nameSteps({ steps }: ModePlan): NamedStep[] {
  const places = steps.map(({ place }) => place);
  const counts = new Map<string, number>();
  return [...new Set(places)].map((place) => {
    const [firstStage, lastStage] = [places.indexOf(place), places.lastIndexOf(place)];
    const name = nameOf(steps.slice(firstStage, lastStage + 1));
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { name: count === 1 ? name : `${name}${count}`, firstStage, lastStage };
  });
}
