import { Cascade, type LinkedStages } from './cascade.js';
import type { CatalogueStage } from './catalogue.js';
import type * as Api from './checker-api.js';
import { FaultFinder } from './mending/faults.js';
import { Junctions } from './mending/junctions.js';
import { Mender } from './mending/mender.js';
import { Generator } from './mending/wording.js';
import { CHECKER_ROLE } from './roles.js';

/** Of two findings at one place, that of grammar comes first. */
const rankOf = ({ kind }: Api.Finding): number => (kind === 'grammar' ? 0 : 1);

export class Checker implements Api.Checker {
  readonly mode: string;
  readonly language: Api.Checker['language'];
  readonly sample: boolean;
  private readonly cascade: Cascade;
  private readonly finder: FaultFinder;
  private readonly mender: Mender;

  constructor(stages: LinkedStages) {
    const place = stages.find(CHECKER_ROLE);
    this.cascade = new Cascade(stages);
    const { catalogue } = stages.create(place) as CatalogueStage;
    const { language } = this.cascade.preprocessor;
    const generator = new Generator(stages.filter(place + 1, place + 2));
    const hasPostGenerator = stages.pair.stages.length > place + 2;
    const postGenerator = hasPostGenerator ? stages.filter(place + 2) : undefined;
    const junctions = new Junctions(generator, postGenerator, language, catalogue.features);
    this.finder = new FaultFinder(catalogue, generator, junctions);
    this.mender = new Mender(this.cascade, this.finder, junctions);
    this.mode = stages.pair.mode;
    this.language = { code: language.code, name: language.name };
    this.sample = catalogue.sample ?? false;
  }

  check(text: string): Api.Finding[] {
    const findings = new Map<string, Api.Finding>();
    const seen = new Set<string>();
    for (const { words } of this.cascade.sentences(text)) {
      for (const fault of this.finder.faultsIn({ text, words })) {
        const { start, end, kind, rule, message } = fault;
        // Several words of one phrase may carry a tag.
        const key = [start, end, kind].join();
        if (seen.has(key)) continue;
        seen.add(key);
        const { offset, length, replacements } = this.mender.mend(fault, { text, words });
        // Two faults may also come to one mend, as in "de el home".
        const mend = [offset, length, kind, replacements[0]].join();
        if (findings.has(mend)) continue;
        findings.set(mend, { offset, length, kind, rule, message, replacements });
      }
    }
    return [...findings.values()].sort(
      (one, other) => one.offset - other.offset || rankOf(one) - rankOf(other),
    );
  }
}
