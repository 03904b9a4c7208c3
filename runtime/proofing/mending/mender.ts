import type { Cascade } from '../cascade.js';
import type { Finding } from '../checker-api.js';
import { overlap, placesAfter, withEdits, type Draft, type Proposal } from './draft.js';
import type { Fault, FaultFinder } from './faults.js';
import type { Junctions, Reading } from './junctions.js';

/** How many words on each side of a fault are checked again with a mend. */
const REACH = { grammar: 20, spelling: 3 };

/** How many more faults a mend may take with it, one after the other. */
const MOST_REPAIRS = 2;
/** Of a misspelt word's candidates, only so many may change the grammar around them. */
const MOST_REPAIRED_CANDIDATES = 1;
const REPAIR_COST = 2;

function wrote({ edits }: Proposal, word: string): boolean {
  return edits.some(({ text }) => text.split(/\s/).includes(word));
}

/** Tries a fault's mends out, and keeps those after which the text checks clean. */
export class Mender {
  constructor(
    private readonly cascade: Cascade,
    private readonly finder: FaultFinder,
    private readonly junctions: Junctions,
  ) {}

  /** The stretch takes in the neighbours that a replacement changes. */
  mend(
    fault: Fault,
    { text, words }: Reading,
  ): Pick<Finding, 'offset' | 'length' | 'replacements'> {
    const reach = REACH[fault.kind];
    const before = words.filter(({ end }) => end <= fault.start).slice(-reach);
    const after = words.filter(({ start }) => start >= fault.end).slice(0, reach);
    const [from, to] = [before[0]?.start ?? fault.start, after.at(-1)?.end ?? fault.end];
    const excerpt = text.slice(from, to);
    const original = { text: excerpt, head: fault.start - from, tail: to - fault.end, cost: 0 };
    const proposals = fault.proposals().map(({ edits, cost }) => ({
      edits: edits.map((edit) => ({ ...edit, start: edit.start - from, end: edit.end - from })),
      cost,
    }));
    const drafts = this.cleanDrafts(original, proposals, fault.kind);

    // An unlikely candidate is no reason to underline a misspelt word's neighbours.
    const leading = fault.kind === 'spelling' ? drafts.slice(0, 2) : drafts;
    const head = Math.min(original.head, ...leading.map((draft) => draft.head));
    const tail = Math.min(original.tail, ...leading.map((draft) => draft.tail));
    const replacements = drafts
      .filter((draft) => draft.head >= head && draft.tail >= tail)
      .map((draft) => draft.text.slice(head, draft.text.length - tail))
      .map((each) => (excerpt.includes('’') ? each.replaceAll("'", '’') : each));
    const length = excerpt.length - head - tail;
    return { offset: from + head, length, replacements: [...new Set(replacements)] };
  }

  private cleanDrafts(original: Draft, proposals: Proposal[], kind: Fault['kind']): Draft[] {
    let known: Fault[] | undefined;
    const before = (): Fault[] => (known ??= this.finder.faultsIn(this.read(original.text)));
    const drafts = proposals.flatMap((proposal, rank) => {
      const repairs = kind === 'grammar' || rank < MOST_REPAIRED_CANDIDATES ? MOST_REPAIRS : 0;
      return this.settle(original, proposal, before, repairs) ?? [];
    });
    return drafts.sort((one, other) => one.cost - other.cost);
  }

  /** Makes the edits, then what the post-generator asks for, then up to `repairs` further mends. */
  private settle(
    earlier: Draft,
    proposal: Proposal,
    before: () => Fault[],
    repairs: number,
  ): Draft | undefined {
    let draft = withEdits(earlier, proposal);
    let reading = this.read(draft.text);
    const edits = this.junctions.around(reading, placesAfter(proposal.edits));
    if (edits.length > 0) {
      draft = withEdits(draft, { edits, cost: 0 });
      reading = this.read(draft.text);
    }
    const mended = { start: draft.head, end: draft.text.length - draft.tail };
    const isOld = ({ rule, form }: Fault): boolean =>
      before().some((old) => old.rule === rule && old.form === form);
    // An old fault may stay if it is another word's spelling, lies elsewhere, or has no mend.
    const fault = this.finder.faultsIn(reading).find((each) => {
      // A listed replacement may hold a word that the dictionary lacks.
      if (each.kind === 'spelling' && wrote(proposal, each.form)) return false;
      const isInTheWay = each.kind === 'grammar' && overlap(each, mended);
      return !isOld(each) || (isInTheWay && each.proposals().length > 0);
    });
    if (fault === undefined) return draft;
    if (repairs === 0 || fault.kind === 'spelling') return undefined;
    const dearer = { ...draft, cost: draft.cost + REPAIR_COST };
    for (const repair of fault.proposals()) {
      // A repair that rewrites what the mend wrote is another mend, or the fault again.
      if (repair.edits.some((edit) => wrote(proposal, draft.text.slice(edit.start, edit.end))))
        continue;
      const repaired = this.settle(dearer, repair, before, repairs - 1);
      if (repaired !== undefined) return repaired;
    }
    return undefined;
  }

  private read(text: string): Reading {
    return { text, words: [...this.cascade.sentences(text)].flatMap(({ words }) => words) };
  }
}
