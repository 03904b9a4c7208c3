// A whole formalism, as docs/adding-a-formalism.md shows it. Each line of a `.swap` file holds a
// word and the word that takes its place.

import { quote } from '../../compiler/core/codegen/quote.js';
import { importRuntime, writeModule } from '../../compiler/core/codegen/writer.js';
import type { BuildContext } from '../../compiler/core/context.js';
import type { Formalism } from '../../compiler/core/formalism.js';
import { passOn } from '../../compiler/core/make-command.js';
import type { StageCompiler } from '../../compiler/core/program.js';
import { filesOf, type FileResource } from '../../compiler/core/resource.js';
import { error } from '../../compiler/core/source/diagnostic.js';

const malformedSwap = error('malformed-swap', () => 'write two words on each line');

function readSwaps({ path }: FileResource, context: BuildContext) {
  const source = context.readSource(path);
  return [...source.text.matchAll(/.+/g)].flatMap(({ 0: line, index }) => {
    const [from, to, ...rest] = line.split(' ');
    if (to !== undefined && rest.length === 0) return [{ from, to, place: source.at(index) }];
    context.report(malformedSwap(source.at(index)));
    return [];
  });
}

const compileSwaps: StageCompiler = ({ inputs }, context) => {
  const swaps = readSwaps(filesOf(inputs[0])[0], context);
  const code = writeModule((writer) => {
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory']));
    writer.write('function swap(text: string): string').block(() => {
      for (const { from, to } of swaps) {
        writer.writeLine(`text = text.replaceAll(${quote(from)}, () => ${quote(to)});`);
      }
      writer.writeLine('return text;');
    });
    writer.write('export const createStage: StageFactory = ({ out }) =>').block(() => {
      writer.writeLine("let held = '';");
      writer.writeLine('const process = (text: string): void => void (held += text);');
      writer.writeLine("const finish = (): void => { out.text(swap(held)); held = ''; };");
      writer.writeLine("return { reads: 'text', process, finish };");
    });
  });
  return { role: 'swapper', code };
};

export const swapping: Formalism = {
  name: 'swapping',
  programs: {
    'swap-proc': { flags: {}, files: [1, 1], stepName: 'swap', load: async () => compileSwaps },
  },
  sources: [{ name: 'word swaps', endings: ['swap'], loadReader: async () => readSwaps }],
  makeCommands: { 'swap-comp': passOn },
};
