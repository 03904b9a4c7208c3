import { seededRandom } from './random.js';
import { output } from './command.js';
import { referenceCommands } from './reference.js';

/** A sentence with one word in the wrong gender or number. */
export interface Injection {
  readonly original: string;
  readonly text: string;
  readonly offset: number;
  readonly length: number;
}

interface Tagged {
  readonly form: string;
  readonly reading: string;
  readonly offset: number;
}

const FEATURES = [
  ['<m>', '<f>'],
  ['<sg>', '<pl>'],
];
const NOUN = /^[^<+]+<n>[^+]*$/;
const BEFORE_NOUN = /<(det|adj)>[^+]*$/;
const ADJECTIVE = /^[^<+]+<adj>[^+]*$/;

function commandOf(mode: string, pattern: RegExp) {
  return referenceCommands(mode).find((words) => pattern.test(words.join(' ')))!;
}

/** By Apertium's own tagger, so that the choice of words owes nothing to our grammars. */
function tag(sentences: readonly string[]): Tagged[][] {
  const [tagger, ...rest] = commandOf('cat-spa', /^apertium-tagger/);
  const commands = [
    ['apertium-destxt', '-n'],
    commandOf('cat-spa', /automorf/),
    commandOf('cat-spa', /^cg-proc/),
    [tagger, '-p', ...rest],
  ];
  const stream = commands.reduce((text, words) => output(words, text), sentences.join('\n'));
  return stream
    .split('\n')
    .slice(0, sentences.length)
    .map((line, index) => {
      let done = 0;
      return [...line.matchAll(/\^([^/$]+)\/([^$]+)\$/g)].flatMap(([, form, reading]) => {
        const offset = sentences[index].indexOf(form, done);
        done = offset < 0 ? done : offset + form.length;
        return offset < 0 ? [] : [{ form, reading, offset }];
      });
    });
}

/** Each way to turn one word of a noun and its agreeing neighbour against the other. */
function changesIn(words: readonly Tagged[], sentence: string) {
  return words.slice(1).flatMap((second, index) => {
    const first = words[index];
    const isPair =
      (BEFORE_NOUN.test(first.reading) && NOUN.test(second.reading)) ||
      (NOUN.test(first.reading) && ADJECTIVE.test(second.reading));
    if (!isPair || sentence.slice(first.offset + first.form.length, second.offset).trim())
      return [];
    return FEATURES.flatMap((values) => {
      const value = values.find(
        (each) => first.reading.includes(each) && second.reading.includes(each),
      );
      if (value === undefined) return [];
      return [first, second]
        .filter(({ reading, form }) => !reading.includes('+') && !/['’]/.test(form))
        .map((word) => ({
          word,
          wanted: word.reading.replace(value, values[1 - values.indexOf(value)]),
        }));
    });
  });
}

/** One error for each sentence that has room for one. */
export function injectErrors(sentences: readonly string[], seed: number): Injection[] {
  const random = seededRandom(seed);
  const changes = tag(sentences).map((words, index) => changesIn(words, sentences[index]));
  const units = changes.flat().map(({ wanted }) => `^${wanted}$\n`);
  const forms = output(commandOf('spa-cat', /autogen/), units.join(''))
    .replaceAll('~', '')
    .split('\n');
  return sentences.flatMap((original, index) => {
    const possible = changes[index]
      .map(({ word }) => ({ word, form: forms.shift()! }))
      .filter(
        ({ word, form }) =>
          /^[\p{L}· ]+$/u.test(form) && form.toLowerCase() !== word.form.toLowerCase(),
      );
    if (possible.length === 0) return [];
    const { word, form } = possible[random(possible.length)];
    const cased = /^\p{Lu}/u.test(word.form) ? form[0].toUpperCase() + form.slice(1) : form;
    const text =
      original.slice(0, word.offset) + cased + original.slice(word.offset + word.form.length);
    return [{ original, text, offset: word.offset, length: cased.length }];
  });
}
