import { toLower } from '../../../../runtime/text/characters.js';
import { EPSILON, type Alphabet } from '../../../automata/alphabet.js';
import type { Transducer } from '../../../automata/transducer.js';
import type { CompiledDictionary } from '../../shared/lexicon/compiled.js';
import type { Labelling } from '../labelling.js';
import { ProgressTracker, type Progress } from './progress.js';

export const MOST_PREFIXES = 2_000_000;

/** The shortest forms of a section are all taken, since other sections may hold them too. */
const SHORT_FORMS = 1000;

/** A state of the analyser, with the labelling of what was written on the way there. */
class Place {
  /** Both are found on the first visit, and include what lies behind arcs that read nothing. */
  arcs: Arc[] | undefined = undefined;
  outcomes: number[] | undefined = undefined;

  constructor(
    readonly id: number,
    readonly state: number,
    readonly progress: Progress,
  ) {}
}

interface Arc {
  readonly letter: number;
  readonly target: Place;
}

/** The beginning of some surface forms, and all the places to which it leads. */
interface Prefix {
  readonly text: string;
  readonly places: readonly Place[];
}

function byLetter(first: Arc, second: Arc): number {
  return first.letter - second.letter;
}

/** A capital also matches the entries that have the small letter. */
function targetsOn(letter: number, arcs: readonly Arc[]): Place[] {
  const small = toLower(letter);
  const targets: Place[] = [];
  for (const arc of arcs) {
    const matches = arc.letter === letter || arc.letter === small;
    if (matches && !targets.includes(arc.target)) targets.push(arc.target);
  }
  return targets;
}

function keyOf(members: number[]): string | number {
  if (members.length === 1) return members[0];
  members.sort((first, second) => first - second);
  return members.filter((member, index) => member !== members[index - 1]).join();
}

/**
 * Finds the ambiguity classes of a section without listing its millions of forms: two prefixes
 * that lead to the same places go on alike, so only the first is followed.
 */
class SectionSurvey {
  readonly samples: string[] = [];
  private readonly places = new Map<number, Place>();
  private readonly followed = new Set<string | number>();
  private readonly sampled = new Set<string | number>();

  constructor(
    private readonly transducer: Transducer,
    private readonly alphabet: Alphabet,
    private readonly tracker: ProgressTracker,
    private readonly mostPrefixes: number,
  ) {
    let level: Prefix[] = [{ text: '', places: [this.placeAt(transducer.initial, tracker.start)] }];
    while (level.length > 0 && this.isComplete) {
      const next: Prefix[] = [];
      for (const prefix of level) {
        this.extend(prefix, next);
        this.sample(prefix);
      }
      level = next;
    }
  }

  get isComplete(): boolean {
    return this.followed.size < this.mostPrefixes;
  }

  private extend({ text, places }: Prefix, longer: Prefix[]): void {
    const arcs = places.length === 1 ? this.arcsOf(places[0]) : this.arcsOfAll(places);
    for (let index = 0; index < arcs.length && this.isComplete; index++) {
      const { letter, target } = arcs[index];
      if (index > 0 && arcs[index - 1].letter === letter) continue;
      const isAlone = arcs.at(index + 1)?.letter !== letter && toLower(letter) === letter;
      const targets = isAlone ? [target] : targetsOn(letter, arcs);
      const key = targets.length === 1 ? target.id : keyOf(targets.map(({ id }) => id));
      if (this.followed.has(key)) continue;
      this.followed.add(key);
      longer.push({ text: text + String.fromCodePoint(letter), places: targets });
    }
  }

  private arcsOf(place: Place): readonly Arc[] {
    return (place.arcs ??= this.visit(place));
  }

  private arcsOfAll(places: readonly Place[]): Arc[] {
    const arcs: Arc[] = [];
    for (const place of places) for (const arc of this.arcsOf(place)) arcs.push(arc);
    return arcs.sort(byLetter);
  }

  private sample({ text, places }: Prefix): void {
    const outcomes: number[] = [];
    for (const place of places) if (place.outcomes) outcomes.push(...place.outcomes);
    if (outcomes.length === 0) return;
    const key = keyOf(outcomes);
    if (this.samples.length < SHORT_FORMS || !this.sampled.has(key)) this.samples.push(text);
    this.sampled.add(key);
  }

  private visit(place: Place): Arc[] {
    const { inputs, outputs } = this.alphabet;
    const { firstTransition, labels, targets, finals } = this.transducer;
    const arcs: Arc[] = [];
    const reached = [place];
    for (const { state, progress } of reached) {
      if (finals[state]) (place.outcomes ??= []).push(progress.outcome);
      for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++) {
        const letter = inputs[labels[arc]];
        const target = this.placeAt(
          targets[arc],
          this.tracker.step(progress, outputs[labels[arc]]),
        );
        if (letter > EPSILON) arcs.push({ letter, target });
        else if (letter === EPSILON && !reached.includes(target)) reached.push(target);
      }
    }
    return arcs.length > 1 ? arcs.toSorted(byLetter) : arcs.slice();
  }

  private placeAt(state: number, progress: Progress): Place {
    const key = progress.id * this.transducer.stateCount + state;
    let place = this.places.get(key);
    if (place === undefined)
      this.places.set(key, (place = new Place(this.places.size, state, progress)));
    return place;
  }
}

export interface Survey {
  /** A surface form for each way in which the analyser's words are ambiguous. */
  readonly samples: readonly string[];
  readonly isComplete: boolean;
}

export function surveyAmbiguity(
  { alphabet, sections }: CompiledDictionary,
  labelling: Labelling,
  mostPrefixes = MOST_PREFIXES,
): Survey {
  const tracker = new ProgressTracker(labelling.matcher, alphabet);
  const surveys = sections.map(
    ({ transducer }) => new SectionSurvey(transducer, alphabet, tracker, mostPrefixes),
  );
  return {
    samples: surveys.flatMap(({ samples }) => samples),
    isComplete: surveys.every(({ isComplete }) => isComplete),
  };
}
