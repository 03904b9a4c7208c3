import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { applyCase, caseOf, type CasePattern } from '../text/case.js';
import type { Text } from './attributes.js';

const CACHE_SIZE = 1 << 13;

function applyCaseAroundTags(pattern: CasePattern, text: string): string {
  const start = text.indexOf('<');
  const end = text.lastIndexOf('>') + 1;
  if (start < 0 || end <= start) return applyCase(pattern, text);
  const queue = applyCase(pattern === 'AA' ? 'AA' : 'aa', text.slice(end));
  return applyCase(pattern, text.slice(0, start)) + text.slice(start, end) + queue;
}

class CaseCache {
  private readonly lower = new BoundedCache<string, string>(CACHE_SIZE);
  private readonly title = new BoundedCache<string, string>(CACHE_SIZE);
  private readonly upper = new BoundedCache<string, string>(CACHE_SIZE);

  constructor(private readonly change: (pattern: CasePattern, text: string) => string) {}

  get(pattern: CasePattern, text: string): string {
    const cache = pattern === 'aa' ? this.lower : pattern === 'Aa' ? this.title : this.upper;
    let changed = cache.get(text);
    if (changed === undefined) cache.set(text, (changed = ownCopy(this.change(pattern, text))));
    return changed;
  }
}

/** Changes of case that give the same string object each time, so that its hash is kept. */
export class Cases {
  private readonly ofAll = new CaseCache(applyCase);
  private readonly ofLemmas = new CaseCache(applyCaseAroundTags);

  /** For `<modify-case>` and chunk names, which change tags too. */
  copy(source: string, target: string): Text {
    return source === '' ? target : this.ofAll.get(caseOf(source), target);
  }

  aroundTags(pattern: CasePattern, text: string): Text {
    return this.ofLemmas.get(pattern, text);
  }
}
