// Nearly all units are plain: lemmas and ordinary tags, which are printed as they were read. The
// rules need only the signatures of their readings, and those are found without taking them apart.

import type { Engine } from '../engine.js';
import { PathCache, type PathNode } from '../../path-cache.js';
import type { Signature } from '../sets.js';
import { TagKind, type Features } from '../tags/lexicon.js';
import { Word } from '../word.js';
import type { UnitReader } from './apertium-read.js';

const LETTERS = String.raw`[^\\/^$[\]{}<>+]+`;
const PART = String.raw`${LETTERS}(?:<(?![@#])[^\\/<>+]+>)*`;
const PLAIN_UNIT = new RegExp(`^(?!@)${LETTERS}(?:/${PART}(?:\\+${PART})*)+$`);
/** The pattern keeps a note of each reading that it has passed. */
const LONGEST_PLAIN_UNIT = 1 << 14;

/** The queue of a multiword, as in `give<vblex># up`, counts as the end of its lemma. */
const QUEUE = /(?<=[^/+>])((?:<[^<>]*>)+)(#[^/+<]*)/g;

/** A reading's path is the features of its wordform, then of each lemma, and the text of its tags. */
type Node = PathNode<number | string, Signature>;

/** The plain unit that means the same, if there is one. */
function withQueuesInLemmas(unit: string): string | undefined {
  if (!unit.includes('>#')) return undefined;
  const text = unit.replace(QUEUE, '$2$1');
  return PLAIN_UNIT.test(text) ? text : undefined;
}

function indexOrEnd(text: string, sign: string, start: number): number {
  const index = text.indexOf(sign, start);
  return index < 0 ? text.length : index;
}

export class PlainReader {
  private readonly known = new PathCache<number | string, Signature>();
  // The parts of the reading in hand.
  private readonly lemmas: string[] = [''];
  private readonly lemmaFeatures: Features[] = [[]];
  private readonly runs: string[] = [''];

  constructor(
    private readonly engine: Engine,
    private readonly reader: UnitReader,
    private readonly firstPartIsMain: boolean,
  ) {}

  /** The word for a unit, if that is plain. */
  wordOf(unit: string): Word | undefined {
    if (unit.length > LONGEST_PLAIN_UNIT) return undefined;
    const text = PLAIN_UNIT.test(unit) ? unit : withQueuesInLemmas(unit);
    if (text === undefined) return undefined;
    const { known, engine } = this;
    let end = text.indexOf('/');
    const form = engine.lexicon.featuresOf(`"<${text.slice(0, end)}>"`, TagKind.Wordform);
    const formNode = known.below(known.root(), form);
    const signatures: Signature[] = [];
    let plus = indexOrEnd(text, '+', end);
    while (end < text.length) {
      let node = formNode;
      let parts = 0;
      for (const slash = indexOrEnd(text, '/', end + 1); end < slash; parts++) {
        const start = end + 1;
        if (plus < start) plus = indexOrEnd(text, '+', start);
        end = plus < slash ? plus : slash;
        node = this.readPart(node, parts, text, start, end);
      }
      const signature = (node.value ??= this.workOut(form, parts));
      if (signature === undefined) return undefined;
      signatures.push(signature);
    }
    return Word.unread(engine.words.profiles.of(signatures, undefined), text, this.reader);
  }

  private readPart(node: Node, part: number, text: string, start: number, end: number): Node {
    const { known, lemmas, lemmaFeatures } = this;
    const angle = Math.min(indexOrEnd(text, '<', start), end);
    const lemma = text.slice(start, angle);
    if (part === lemmas.length || lemma !== lemmas[part]) {
      lemmas[part] = lemma;
      lemmaFeatures[part] = this.engine.lexicon.featuresOf(`"${lemma}"`, TagKind.Lemma);
    }
    const run = (this.runs[part] = text.slice(angle, end));
    return known.child(known.below(node, lemmaFeatures[part]), run);
  }

  private workOut(form: Features, count: number): Signature | undefined {
    const parts: Features[] = [];
    for (let part = 0; part < count; part++) {
      const run = this.reader.runOf(this.runs[part]);
      if (run === null) return undefined;
      parts.push(form.concat(this.lemmaFeatures[part], run.features));
    }
    return this.engine.sets.signatureOfParts(this.firstPartIsMain ? parts : parts.reverse());
  }
}
