// The files in version-1/ are as the first release stored them. Never edit them.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Workspace } from '../../compiler/build/workspace.js';
import {
  readCatalogue,
  readLanguage,
  readSpellerModel,
} from '../../compiler/formalisms/proofing/read.js';
import { readSelector, selectorText } from '../../compiler/formalisms/selection/selector/model.js';
import { readConfiguration } from '../../compiler/project/configuration.js';
import { Queue } from '../../compiler/tools/workbench/queue.js';
import { finishInterruptedWrite } from '../../compiler/tools/workbench/writing/transaction.js';
import { contentsOf, folderWith } from '../support/files.js';

const FOLDER = join(import.meta.dirname, 'version-1');
const context = () => new Workspace().createContext();
const textOf = (name: string) => readFileSync(join(FOLDER, name), 'utf8');
const stored = (name: string) => JSON.parse(textOf(name));

describe('what version 1 stored opens whole', () => {
  it('pairsmith.json', async () => {
    expect(await readConfiguration(FOLDER, context())).toMatchObject(stored('pairsmith.json'));
  });

  it('a selector model', () => {
    const selector = readSelector(context().readSource(join(FOLDER, 'selector.json')));
    expect(JSON.parse(selectorText(selector))).toMatchObject(stored('selector.json'));
  });

  it.each([
    ['language.json', readLanguage],
    ['messages.json', readCatalogue],
    ['speller.json', readSpellerModel],
  ])("a checker's %s", (name, read) => {
    expect({ ...read(join(FOLDER, name), context()), version: 1 }).toMatchObject(stored(name));
  });

  it('a review queue', () => {
    expect(new Queue(FOLDER).words).toMatchObject(stored('review-queue.json').words);
  });

  it('the journal of a write that stopped between two files', () => {
    const folder = folderWith({
      '.pairsmith-journal.json': textOf('journal.json'),
      'a.dix': 'new a',
      'b.dix': 'old b',
      '.b.dix.pairsmith-draft': 'new b',
    });
    expect(finishInterruptedWrite(folder)).toBe(true);
    expect(contentsOf(folder)).toEqual({ 'a.dix': 'new a', 'b.dix': 'new b' });
  });
});
