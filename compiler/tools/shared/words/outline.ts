/** Finds a word's lemma and the tags that all its forms share, without listing the forms. */
import { MARKER_SIGNS } from '../../../formalisms/shared/lexicon/model.js';
import type {
  Dictionary,
  Entry,
  Marker,
  Pair,
  Part,
  Side,
} from '../../../formalisms/shared/lexicon/model.js';

export type SideName = Exclude<keyof Pair, 'kind'>;

/** A lemma, whose `tail` is the invariable rest of a multiword, with its leading blank. */
export interface Lemma {
  readonly head: string;
  readonly tail: string;
}

export interface Outline extends Lemma {
  /** The part of speech first. */
  readonly tags: readonly string[];
}

export function spellTags(tags: readonly string[]): string {
  return tags.map((tag) => `<${tag}>`).join('');
}

export function spellOutline({ head, tail, tags }: Outline): string {
  return head + tail + spellTags(tags);
}

export function tagsOfForm(form: string): string[] {
  return [...form.matchAll(/(?<!\\)<([^<>]+)>/g)].map(([, tag]) => tag);
}

/** `echar<vblex># de menos` as a bilingual dictionary has it: `echar# de menos<vblex>`. */
export function withQueueFirst(form: string): string {
  return form.replace(/^([^<]*)(<.*>)(#[^<]*)$/s, '$1$3$2');
}

export function withQueueLast(form: string): string {
  return form.replace(/^([^<#]+)(#[^<]*)(<.*>)$/s, '$1$3$2');
}

/** Whether one run of tags begins the other. */
export function agrees(one: readonly string[], other: readonly string[]): boolean {
  return one.every((tag, index) => tag === (other[index] ?? tag));
}

/** What all forms begin with: characters and tags. It is `whole` when there is no more to them. */
interface Beginning {
  readonly head: string;
  readonly tags: readonly string[];
  readonly whole: boolean;
}

const NOTHING: Beginning = { head: '', tags: [], whole: true };
const UNKNOWN: Beginning = { ...NOTHING, whole: false };

function isMarker(token: Side[number], name: string): token is Marker {
  return typeof token !== 'string' && token.name === name;
}

function spell(token: Side[number]): string {
  return typeof token === 'string' ? token : (MARKER_SIGNS.get(token.name) ?? '');
}

export function tagsIn(side: Side): string[] {
  return side.filter((token) => isMarker(token, 's')).map(({ attributes }) => attributes.n ?? '');
}

function beginningOf(side: Side): Beginning {
  const joint = side.findIndex((token) => isMarker(token, 'j'));
  const word = joint < 0 ? side : side.slice(0, joint);
  const headEnd = word.findIndex((token) => isMarker(token, 's') || isMarker(token, 'g'));
  const head = (headEnd < 0 ? word : word.slice(0, headEnd)).map(spell).join('');
  return { head, tags: tagsIn(word), whole: joint < 0 };
}

function tailOf(side: Side): string {
  const start = side.findIndex((token) => isMarker(token, 'g'));
  return start < 0 ? '' : beginningOf(side.slice(start + 1)).head;
}

function sequence(first: Beginning, second: Beginning): Beginning {
  if (!first.whole) return first;
  const head = first.tags.length === 0 ? first.head + second.head : first.head;
  return { head, tags: [...first.tags, ...second.tags], whole: second.whole };
}

/** Of forms with different lemmas or parts of speech, the first speaks for the paradigm. */
function either(one: Beginning, other: Beginning): Beginning {
  if (one.head !== other.head || one.tags[0] !== other.tags[0]) return { ...one, whole: false };
  const fork = one.tags.findIndex((tag, index) => tag !== other.tags[index]);
  if (fork >= 0) return { ...one, tags: one.tags.slice(0, fork), whole: false };
  return { ...one, whole: one.whole && other.whole && one.tags.length === other.tags.length };
}

/** Reads one side of a dictionary's entries. */
export class Outliner {
  private readonly paradigms = new Map<string, Beginning>();

  constructor(
    { paradigms }: Dictionary,
    private readonly side: SideName,
  ) {
    for (const { name, entries } of paradigms) {
      const beginnings = entries.map(({ parts }) => this.beginning(parts));
      if (beginnings.length > 0) this.paradigms.set(name, beginnings.reduce(either));
    }
  }

  /** Undefined for an entry that spells no tag, such as one with a pattern. */
  ofEntry({ parts }: Entry): Outline | undefined {
    const { head, tags } = this.beginning(parts);
    const tails = parts.map((part) => (part.kind === 'pair' ? tailOf(part[this.side]) : ''));
    return tags.length === 0 ? undefined : { head, tail: tails.join(''), tags };
  }

  /** Its `head` is the ending of the lemmas that it inflects. */
  ofParadigm(name: string): Omit<Outline, 'tail'> {
    return this.paradigms.get(name) ?? UNKNOWN;
  }

  private beginning(parts: readonly Part[]): Beginning {
    const beginnings = parts.map((part) => {
      if (part.kind === 'pair') return beginningOf(part[this.side]);
      return (part.kind === 'paradigm' && this.paradigms.get(part.name)) || UNKNOWN;
    });
    return beginnings.reduce(sequence, NOTHING);
  }
}
