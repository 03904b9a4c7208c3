import type { Command } from './commands.js';
import { trainNegativesCommand, trainSpellerCommand } from './train-proofing.js';
import { trainSelectorCommand } from './train-selector.js';
import { trainTaggerCommand } from './train-tagger.js';

const TRAINERS: readonly Command[] = [
  trainTaggerCommand,
  trainSelectorCommand,
  trainSpellerCommand,
  trainNegativesCommand,
];

export const trainCommand: Command = (parser) =>
  parser.command('train', 'Train a model from a corpus', (command) =>
    TRAINERS.reduce((sofar, trainer) => trainer(sofar), command).demandCommand(
      1,
      'name what to train',
    ),
  );
