import { error, warning } from '../../core/source/diagnostic.js';

export const matchesNothing = error(
  'entry-reads-nothing',
  () => 'in this direction an entry has an empty input side; give it text, or restrict it with r=',
);

export const startsWithSpace = error(
  'entry-reads-space-first',
  () => 'in this direction an entry starts with a space; remove the space',
);

export const unusableSection = error(
  'section-not-for-analysis',
  (name: string) =>
    `the analyser cannot use the section "${name}"; its type must be standard, inconditional, preblank or postblank`,
);

export const noCompoundTag = warning(
  'no-compound-tag',
  (tag: string) => `lt-proc -e finds no compounds without the tag ${tag}; define it, or drop -e`,
);
