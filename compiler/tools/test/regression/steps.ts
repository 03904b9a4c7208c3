import type { ModePlan, Step } from '../../../project/mode-plan.js';
import type { Registry } from '../../../core/registry.js';
import type { XmlElement } from '../../../core/source/xml.js';

/** A `<program>` of a mode, under the name that apertium-regtest gives its files. */
export interface NamedStep {
  readonly name: string;
  /** The stages that it became, as indexes into the plan's steps. */
  readonly firstStage: number;
  readonly lastStage: number;
}

/** `stages` are the program's own, and what `apertium` puts before or after it. */
function nameOf(stages: readonly Step[], { programs }: Registry): string {
  const { words, place } =
    stages.findLast((stage) => !programs.get(stage.words[0])?.isImplied) ?? stages[0];
  const { attributes } = place as Partial<XmlElement>;
  const usual = programs.get(words[0])?.stepName ?? 'unknown';
  return attributes?.['debug-suff'] ?? (typeof usual === 'string' ? usual : usual(words.slice(1)));
}

export function nameSteps({ steps, project }: ModePlan): NamedStep[] {
  const places = steps.map(({ place }) => place);
  const counts = new Map<string, number>();
  return [...new Set(places)].map((place) => {
    const [firstStage, lastStage] = [places.indexOf(place), places.lastIndexOf(place)];
    const name = nameOf(steps.slice(firstStage, lastStage + 1), project.registry);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { name: count === 1 ? name : `${name}${count}`, firstStage, lastStage };
  });
}
