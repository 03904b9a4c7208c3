import { TranslationError } from '../../errors.js';
import type { ElementTraits } from './vocabulary.js';

const DEEPEST_NESTING = 10_000;

export function checkDepth(depth: number): void {
  if (depth <= DEEPEST_NESTING) return;
  throw new TranslationError(`The document nests deeper than the limit of ${DEEPEST_NESTING}.`);
}

export interface Scope {
  readonly name: string;
  readonly traits: ElementTraits;
  readonly isProtected: boolean;
}

/** The open elements, from the outermost one that is not to be translated. */
export class Scopes {
  private readonly open: Scope[] = [];

  get isProtected(): boolean {
    return this.open.at(-1)?.isProtected ?? false;
  }

  /** Whether the content of an element that opens here is to be left alone. */
  protects({ translate }: ElementTraits): boolean {
    return translate === undefined ? this.isProtected : !translate;
  }

  enter(name: string, traits: ElementTraits): void {
    const isProtected = this.protects(traits);
    if (isProtected || this.open.length > 0)
      checkDepth(this.open.push({ name, traits, isProtected }));
  }

  /** Closes the element that an end tag names, if it is open, and those inside it. */
  leave(name: string, { role }: ElementTraits): Scope | undefined {
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      if (this.open[depth].name === name) return this.open.splice(depth)[0];
    }
    // The end of a block around them closes inline elements, and those whose end tag is optional.
    const outermost = this.open.at(0)?.traits;
    if (role === 'block' && (outermost?.role !== 'block' || outermost.endTag)) this.open.length = 0;
    return undefined;
  }

  /** In HTML, a block closes an open `p`, and the likes of `li` close their elder sibling. */
  leaveImplied(name: string, { role, endTag }: ElementTraits): void {
    if (role !== 'block' || name === 'br') return;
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

const SIBLINGS = ['dd dt', 'dt dd', 'td th', 'th td', 'td tr', 'th tr', 'thead tbody', 'head body'];

function areSiblings(elder: string, younger: string): boolean {
  return elder === younger || SIBLINGS.includes(`${elder} ${younger}`);
}
