import type { Convention } from '../../core/convention.js';
import { lookUpIn } from '../shared/hfst/recipes.js';
import { ofLanguage } from '../shared/lexicon/naming.js';

export const CONVENTIONS: Readonly<Record<string, Convention>> = {
  'automorf.hfst': ({ source, ending }, around) =>
    ofLanguage(source, ending, around, (folder) => lookUpIn(folder, source, 'analyser')),
  'autogen.hfst': ({ target, ending }, around) =>
    ofLanguage(target, ending, around, (folder) => lookUpIn(folder, target, 'generator')),
};
