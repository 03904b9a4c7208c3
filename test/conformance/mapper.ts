import { artefactCommand, output } from '../support/command.js';
import { buildMode, readShared, shared } from '../support/reference.js';
import { assertSame, type Suite } from './suite.js';

/** `-f line` as a mapper: the recipe of docs/artefacts.md. */
export const mapper: Suite = () => {
  const command = artefactCommand(buildMode('eng-spa'), '-f', 'line');
  const text = readShared('corpora/news/eng.txt');
  const whole = output(command, text);
  return [
    {
      name: 'GNU parallel gives the bytes of one process',
      run() {
        const parallel = [
          'parallel',
          '--will-cite',
          '--pipepart',
          '--keep-order',
          '--block',
          '40k',
        ];
        const file = shared('corpora/news/eng.txt');
        assertSame(output([...parallel, '-a', file, '--quote', ...command]), whole);
      },
    },
    {
      name: 'two jobs give the bytes of one',
      run: () => assertSame(output([...command, '--jobs', '2'], text), whole),
    },
    {
      name: 'a line is translated as apertium -f line translates it alone',
      run() {
        const [sources, lines] = [text, whole].map((each) => each.split(/(?<=\n)/));
        for (let index = 0; index < sources.length; index += 100) {
          assertSame(lines[index], output(['apertium', '-f', 'line', 'eng-spa'], sources[index]));
        }
      },
    },
  ];
};
