import { loadStages } from '../support/stage.js';

const TAGS = ['n', 'v', 'pr', 'sg', 'pl', 'cm', 'compound-only-L', 'compound-R'];

function side(text: string) {
  return text.replace(/<([\w-]+)>| |~/g, (found, tag) => {
    if (tag) return `<s n="${tag}"/>`;
    return found === ' ' ? '<b/>' : '<a/>';
  });
}

/** An entry is `left:right` or `left:right:weight`, with tags, spaces and `~` as in the stream. */
export function dix(sections: Record<string, string[]> | string[]) {
  const byType = Array.isArray(sections) ? { standard: sections } : sections;
  const bodies = Object.entries(byType).map(([type, entries]) => {
    const elements = entries.map((entry) => {
      if (entry.startsWith('<e')) return entry;
      const [left, right, weight = '0'] = entry.split(':');
      return `<e w="${weight}"><p><l>${side(left)}</l><r>${side(right)}</r></p></e>`;
    });
    return `<section id="${type}" type="${type}">${elements.join('\n')}</section>`;
  });
  const tags = TAGS.map((tag) => `<sdef n="${tag}"/>`).join('');
  const alphabet = '<alphabet>abcdefghijklmnopqrstuvwxyz</alphabet>';
  return `<dictionary>${alphabet}<sdefs>${tags}</sdefs>${bodies.join('')}</dictionary>`;
}

export function ltProc(flags: string, dictionary: string, files = {}, version = '3.9') {
  return loadStages(`--apertium ${version} lt-proc ${flags} test.dix`, {
    'test.dix': dictionary,
    ...files,
  });
}
