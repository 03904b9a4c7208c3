import { EPSILON } from '../../../../automata/alphabet.js';
import { REJECT, START_STATE } from '../../../../automata/nfa.js';
import type { Diagnostic } from '../../../../core/source/diagnostic.js';
import type { Assembler } from '../compile/assembler.js';
import type { Fragment, Path, Step } from '../compile/plan.js';
import { epsilonLoop, leadingBlank } from '../diagnostics.js';
import type { Direction } from '../model.js';

const SPACE = 0x20;

/** What the input of a step can begin with, besides what is harmless. */
interface Opening {
  readonly nothing: boolean;
  readonly blank: boolean;
}

/** Finds the entries that read nothing, or that begin with a blank. The reference refuses both. */
export class OpeningChecker {
  private readonly openings = new Map<Fragment, Opening>();
  private readonly inputs: readonly number[];
  private readonly side: string;

  constructor(
    private readonly assembler: Assembler,
    direction: Direction,
  ) {
    this.inputs = assembler.aligner.alphabet.inputs;
    this.side = direction === 'lr' ? 'left' : 'right';
  }

  check({ entry, steps }: Path): Diagnostic | undefined {
    for (const step of steps) {
      const { nothing, blank } = this.openingOf(step);
      if (blank) return leadingBlank(entry, this.side);
      if (!nothing) return undefined;
    }
    return epsilonLoop(entry, this.side);
  }

  private openingOf(step: Step): Opening {
    if (Array.isArray(step)) {
      const first = step.length > 0 ? this.inputs[step[0]] : EPSILON;
      return { nothing: first === EPSILON, blank: first === SPACE };
    }
    const opening = this.openings.get(step) ?? this.explore(step);
    this.openings.set(step, opening);
    return opening;
  }

  private explore(fragment: Fragment): Opening {
    const { firstArc, labels, targets, values } = this.assembler.automatonOf(fragment);
    const silent = new Set([START_STATE]);
    let blank = false;
    for (const state of silent) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const input = this.inputs[this.assembler.labels.pairOf(labels[arc])];
        if (input === EPSILON) silent.add(targets[arc]);
        blank ||= input === SPACE;
      }
    }
    return { nothing: [...silent].some((state) => values[state] !== REJECT), blank };
  }
}
