import { writeStageModule } from '../../core/codegen/stage-module.js';
import type { Maker } from '../../core/made-file.js';
import type { StageCompiler } from '../../core/program.js';
import { emitTables } from '../shared/lexicon/emit-tables.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import { attText } from './att-text.js';

export const makeAttText: Maker = async ({ recipe: { inputs, options } }, context) => {
  await context.make(inputs[0]);
  const { hfst } = options as { hfst: boolean };
  return { content: attText(loadDictionary(inputs[0], context), hfst) };
};

export const compilePrinter: StageCompiler = ({ flags, inputs: [input] }, context) => {
  const text = attText(loadDictionary(input, context), flags.has('hfst'));
  return {
    role: 'printer',
    code: writeStageModule({ imports: { 'listing/printer': ['Printer'] }, className: 'Printer' }),
    tables: { text: new TextEncoder().encode(text) },
  };
};

export const compileParadigmLister: StageCompiler = ({ flags, inputs: [input] }, context) => {
  const isAnalyser = flags.has('analyser');
  const dictionary = loadDictionary(input, context, { direction: isAnalyser ? 'lr' : 'rl' });
  const options = { isAnalyser, sorts: flags.has('sort'), excluded: flags.values('exclude') };
  return {
    role: 'paradigm-lister',
    code: writeStageModule({
      imports: { 'listing/paradigm-lister': ['ParadigmLister'] },
      className: 'ParadigmLister',
      arguments: [options],
    }),
    tables: emitTables(dictionary),
  };
};
