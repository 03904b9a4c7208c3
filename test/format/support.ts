import { join } from 'node:path';
import { Workspace } from '../../compiler/build/workspace.js';
import { compileFormats } from '../../compiler/formalisms/format/formats.js';
import { bundle } from '../../compiler/link/bundle.js';
import { pairSources } from '../../compiler/link/pair-module.js';
import type { StageDefinition } from '../../runtime/stream/stage.js';
import { Tables } from '../../runtime/tables.js';
import type { Pair } from '../../runtime/translator/pair.js';
import { Translator } from '../../runtime/translator/translator.js';
import { folderWith } from '../support/files.js';

const WORDS: Record<string, string> = {
  the: 'la',
  red: 'roja',
  house: 'casa',
  child: 'niño',
  euro: '€',
  less: '\\<&\\>',
  xyzzy: '*xyzzy',
};

/** A blank, or a word-bound blank's start or end, or an escape, or a word, or another character. */
const TOKEN = /\[\[\d+\]\]|\[\[\/\]\]|\[(?:\\.|[^\]\\])*\]|\\.|\p{L}+|[^]/gsu;

export interface Word {
  text: string;
  bound: string;
}

/** Changes the words of a document, in place. Blanks keep their places, as in a real pair. */
export type Rules = (words: Word[]) => void;

/** Knows a few words, puts `red` after the next word, and drops `it`. */
export const toySpanish: Rules = (words) => {
  for (let index = 0; index + 1 < words.length; index++) {
    if (words[index].text === 'red') words.splice(index, 2, words[index + 1], words[index++]);
  }
  for (const word of words) word.text = word.text === 'it' ? '' : (WORDS[word.text] ?? word.text);
};

/** Like the analyser, it binds only words: other characters lose their word-bound blank. */
function applyRules(stream: string, rules: Rules) {
  const words: Word[] = [];
  const blanks = [''];
  let bound = '';
  for (const token of stream.match(TOKEN) ?? []) {
    if (/^\[\[/.test(token)) bound = token === '[[/]]' ? '' : token;
    else if (/^\p{L}/u.test(token)) blanks[words.push({ text: token, bound })] = '';
    else blanks[words.length] += token;
  }
  rules(words);
  const spell = ({ text, bound }: Word) => (bound && text ? `${bound}${text}[[/]]` : text);
  return blanks.map((blank, index) => blank + (words[index] ? spell(words[index]) : '')).join('');
}

function toyStage(rules: Rules): StageDefinition {
  return {
    role: 'toy',
    command: 'toy',
    create({ out }) {
      let stream = '';
      return {
        reads: 'text',
        process: (text) => void (stream += text),
        finish() {
          out.text(applyRules(stream, rules));
          stream = '';
        },
      };
    },
  };
}

export function compile(names: string[] | undefined, specs: Record<string, string> = {}) {
  const folder = folderWith(specs);
  const paths = Object.keys(specs).map((name) => join(folder, name));
  return compileFormats({ names, specs: paths }, new Workspace().createContext());
}

/** Links formats, and returns a maker of translators. Without rules, the stream passes unchanged. */
export async function linkFormats(names?: string[], specs?: Record<string, string>) {
  const code = await bundle('pairsmith:pair', pairSources('toy', [], compile(names, specs)));
  const path = join(folderWith({ 'pair.mjs': code }), 'pair.mjs');
  const { pair } = (await import(path)) as { pair: Pair };
  return (rules?: Rules) =>
    new Translator({ ...pair, stages: rules ? [toyStage(rules)] : [] }, [new Tables({})]);
}

export function inPieces(translator: Translator, format: string, text: string, size: number) {
  const session = translator.createSession({ format });
  let translated = '';
  for (let start = 0; start < text.length; start += size) {
    translated += session.write(text.slice(start, start + size));
  }
  return translated + session.end();
}
