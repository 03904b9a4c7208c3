/** AT&T text has no sections, so its words and its punctuation are told apart by what they read. */
import {
  sortTransitions,
  TransducerBuilder,
  type Transducer,
} from '../../../../automata/transducer.js';
import { CompileError } from '../../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import type { CompiledSection } from '../compiled.js';
import { attEpsilonLoop } from '../diagnostics.js';

export const WORD = 1;
export const PUNCTUATION = 2;

export interface AttState {
  readonly arcs: AttArc[];
  finalWeight: number | undefined;
}

export interface AttArc {
  readonly pair: number;
  readonly target: AttState;
  readonly weight: number;
  /** `WORD`, `PUNCTUATION`, both, or 0 while that is unknown. */
  kinds: number;
  readonly offset: number;
}

export function splitIntoSections(start: AttState, source: SourceFile): CompiledSection[] {
  passKindsOn(start);
  inferLeadingKinds(start, source);
  const words = { name: 'main@standard', transducer: extract(start, WORD) };
  const marks = { name: 'final@inconditional', transducer: extract(start, PUNCTUATION) };
  return marks.transducer.labels.length > 0 ? [words, marks] : [words];
}

/** One pass, depth first, as in the reference: a kind that reaches a state late goes no further. */
function passKindsOn(start: AttState): void {
  const done = new Set<AttState>();
  const pending = [start];
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (done.has(state)) continue;
    done.add(state);
    for (const { target, kinds } of state.arcs) {
      for (const next of target.arcs) next.kinds |= kinds;
      pending.push(target);
    }
  }
}

/** Arcs that come before any letter or mark take the kinds of those that follow them. */
function inferLeadingKinds(start: AttState, source: SourceFile): void {
  const fail = (arc: AttArc | undefined, end: string): never => {
    throw new CompileError(attEpsilonLoop(source.at(arc?.offset ?? 0), end));
  };
  const finished = new Map<AttState, number>();
  const entered = new Set([start]);
  const path: { state: AttState; next: number; via?: AttArc }[] = [{ state: start, next: 0 }];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    if (top.state.finalWeight !== undefined) fail(top.via, 'reaches a final state');
    const arc = top.state.arcs.at(top.next);
    if (arc === undefined) {
      finished.set(
        top.state,
        top.state.arcs.reduce((all, { kinds }) => all | kinds, 0),
      );
      path.pop();
    } else if (arc.kinds !== 0 || finished.has(arc.target)) {
      arc.kinds ||= finished.get(arc.target) ?? 0;
      top.next++;
    } else {
      if (entered.has(arc.target)) fail(arc, 'comes back to a state');
      entered.add(arc.target);
      path.push({ state: arc.target, next: 0, via: arc });
    }
  }
}

function extract(start: AttState, kind: number): Transducer {
  const builder = new TransducerBuilder();
  const numbers = new Map([[start, builder.addState()]]);
  for (const [{ arcs, finalWeight }, number] of numbers) {
    if (finalWeight !== undefined) builder.setFinal(number, finalWeight);
    const added = new Set<string>();
    for (const { pair, target, weight, kinds } of arcs) {
      if ((kinds & kind) === 0) continue;
      const next = numbers.get(target) ?? builder.addState();
      numbers.set(target, next);
      if (!added.has(`${pair} ${next}`)) builder.addTransition(number, pair, next, weight);
      added.add(`${pair} ${next}`);
    }
  }
  return sortTransitions(builder.build(0));
}
