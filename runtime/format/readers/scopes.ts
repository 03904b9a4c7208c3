import { TranslationError } from '../../errors.js';
import type { ElementTraits } from './vocabulary.js';

const DEEPEST_NESTING = 10_000;

/** For a reader that calls itself for what is nested. */
export const DEEPEST_RECURSION = 500;

export function checkDepth(depth: number, limit = DEEPEST_NESTING): void {
  if (depth <= limit) return;
  throw new TranslationError(`The document nests deeper than the limit of ${limit}.`);
}

export interface Scope<Traits> {
  readonly name: string;
  readonly traits: Traits;
  readonly isProtected: boolean;
}

/** The open elements, from the outermost one that is not to be translated. */
export class Scopes<Traits extends ElementTraits> {
  private readonly open: Scope<Traits>[] = [];

  get outermost(): Scope<Traits> | undefined {
    return this.open.at(0);
  }

  get innermost(): Scope<Traits> | undefined {
    return this.open.at(-1);
  }

  get isProtected(): boolean {
    return this.open.at(-1)?.isProtected ?? false;
  }

  /** Whether the content of an element that opens here is to be left alone. */
  protects({ translate }: ElementTraits): boolean {
    return translate === undefined ? this.isProtected : !translate;
  }

  enter(name: string, traits: Traits): void {
    const isProtected = this.protects(traits);
    if (isProtected || this.open.length > 0)
      checkDepth(this.open.push({ name, traits, isProtected }));
  }

  /** Closes the element that an end tag names, if it is open, and those inside it. */
  leave(name: string, { role }: ElementTraits): Scope<Traits> | undefined {
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      if (this.open[depth].name === name) return this.open.splice(depth)[0];
    }
    // The end of a block around them closes inline elements, and those whose end tag is optional.
    const outermost = this.open.at(0)?.traits;
    if (
      role === 'block' &&
      !STAY_IN_PARAGRAPH.includes(name) &&
      (outermost?.role !== 'block' || outermost.endTag)
    )
      this.open.length = 0;
    return undefined;
  }

  /** In HTML, a block closes an open `p`, and the likes of `li` close their elder sibling. */
  leaveImplied(name: string, { role, endTag }: ElementTraits): void {
    if (role !== 'block' || (endTag === 'none' && name !== 'hr')) return;
    if (STAY_IN_PARAGRAPH.includes(name)) return;
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      const scope = this.open[depth];
      if (scope.traits.role !== 'block') continue;
      const isSibling =
        endTag === 'optional' &&
        scope.traits.endTag === 'optional' &&
        areSiblings(scope.name, name);
      if (scope.name !== 'p' && !isSibling) return;
      this.open.length = depth;
    }
  }
}

/** These end a sentence, but not an open `p`. */
const STAY_IN_PARAGRAPH = 'audio button canvas datalist map object select template video'.split(
  ' ',
);
const SIBLINGS = ['dd dt', 'dt dd', 'td th', 'th td', 'td tr', 'th tr', 'thead tbody', 'head body'];

function areSiblings(elder: string, younger: string): boolean {
  return elder === younger || SIBLINGS.includes(`${elder} ${younger}`);
}
