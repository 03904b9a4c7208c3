/** Small dictionaries, written out or drawn at random, and ways to look at what they compile to. */
import { join } from 'node:path';
import fc from 'fast-check';
import { transitionsOf } from '../../compiler/automata/transducer.js';
import { Workspace } from '../../compiler/build/workspace.js';
import type { CompiledDictionary } from '../../compiler/formalisms/shared/lexicon/compiled.js';
import { loadDictionary } from '../../compiler/formalisms/shared/lexicon/load.js';
import { everyVariant, fileResource } from '../../compiler/core/resource.js';
import type { CompiledDictionaryResource, Resource } from '../../compiler/core/resource.js';
import { folderWith } from '../support/files.js';

export const TAGS = ['n', 'v', 'pl'];

/** In a side, `{n}` is short for `<s n="n"/>`. */
const spell = (side: string) => side.replace(/\{([^}]*)\}/g, '<s n="$1"/>');
export const pair = (left: string, right: string) =>
  `<p><l>${spell(left)}</l><r>${spell(right)}</r></p>`;
export const entry = (left: string, right: string, marks = '') =>
  `<e ${marks}>${pair(left, right)}</e>\n`;
export const pardef = (name: string, entries: string) =>
  `<pardef n="${name}">\n${entries}</pardef>\n`;

export function dix(entries: string, paradigms = '', tags = TAGS) {
  const sdefs = tags.map((tag) => `<sdef n="${tag}"/>`).join('');
  return `<dictionary><alphabet>abc</alphabet><sdefs>${sdefs}</sdefs>
<pardefs>${paradigms}</pardefs>
<section id="main" type="standard">\n${entries}</section></dictionary>\n`;
}

export const file = (content: string, name = 'test.dix') =>
  fileResource(join(folderWith({ [name]: content }), name));

export function recipe(path: string, settings: Partial<CompiledDictionaryResource> = {}): Resource {
  const source = fileResource(path);
  return { kind: 'lt-comp', source, direction: 'lr', variants: everyVariant([]), ...settings };
}

export const load = (resource: Resource) =>
  loadDictionary(resource, new Workspace().createContext());

export const compile = (source: string, settings: Partial<CompiledDictionaryResource> = {}) =>
  load(recipe(file(source).path, settings));

/** Each path of up to `longest` arcs as `input:output`, and its weight if it has one. */
export function pathsOf({ alphabet, sections }: CompiledDictionary, longest = 40) {
  return sections.flatMap(({ transducer }) => {
    const { labels, targets, weights, finals } = transducer;
    const walk = (state: number, input: string, output: string, weight: number, left: number) => [
      ...(finals[state] ? [`${input}:${output}${weight ? ` ${weight}` : ''}`] : []),
      ...(left > 0 ? transitionsOf(transducer, state) : []).flatMap((arc) =>
        walk(
          targets[arc],
          input + alphabet.text(alphabet.inputs[labels[arc]]),
          output + alphabet.text(alphabet.outputs[labels[arc]]),
          weight + (weights?.[arc] ?? 0),
          left - 1,
        ),
      ),
    ];
    return walk(transducer.initial, '', '', 0, longest) as string[];
  });
}

const joined = (item: fc.Arbitrary<string>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' }).map((items) => items.join(''));

const letter = fc.constantFrom('a', 'b', 'c');
const side = joined(fc.oneof(letter, fc.constantFrom('{n}', '{pl}', '<j/>', '<g>a</g>')), 0, 3);
const anyPair = fc.tuple(side, side).map(([left, right]) => pair(left, right));
const stem = fc.tuple(letter, side, letter, side).map((at) => pair(at[0] + at[1], at[2] + at[3]));
const pattern = fc
  .constantFrom('a+', '[a-c]b*', '(ab|c)+c?', 'b(a|c)')
  .map((re) => `<re>${re}</re>`);
const use = (count: number) => fc.nat(count - 1).map((index) => `<par n="p${index}"/>`);

const PARADIGMS = 3;

/** `quirky` adds weights, patterns, directions, and entries that begin with a paradigm. */
export function anyEntry(quirky: boolean, paradigms = PARADIGMS, inSection = true) {
  const uses = paradigms > 0 ? [use(paradigms)] : [];
  const part = fc.oneof(anyPair, ...uses, ...(quirky ? [anyPair, ...uses, pattern] : []));
  const marks = fc.constantFrom('', '', '', ...(quirky ? ['w="1.1"', 'w="2"', 'r="LR"'] : []));
  const prefixed = quirky ? [stem, stem, fc.tuple(part, stem).map((at) => at.join(''))] : [];
  const start = inSection ? fc.oneof(stem, ...prefixed) : part;
  return fc
    .tuple(marks, start, joined(part, 0, 2))
    .map((at) => `<e ${at[0]}>${at[1]}${at[2]}</e>\n`);
}

/** When `quirky`, the first paradigm may be defined once more. */
export function anyParadigms(quirky: boolean) {
  const definition = (index: number) =>
    joined(anyEntry(quirky, index, false), 1, index === 2 ? 2 : 3).map((entries) =>
      pardef(`p${index}`, `${entries}${quirky ? entry('a', 'b') : ''}`),
    );
  const again = quirky ? [joined(definition(0), 0, 1)] : [];
  return fc.tuple(definition(0), definition(1), ...again, definition(2)).map((at) => at.join(''));
}

export const anyDictionary = (quirky: boolean) =>
  fc.tuple(joined(anyEntry(quirky), 1, 6), anyParadigms(quirky)).map((at) => dix(at[0], at[1]));

export const ACX = `<analysis-chars>
<char value="c"><equiv-char value="ç"/><equiv-char value="k"/></char>
</analysis-chars>`;
