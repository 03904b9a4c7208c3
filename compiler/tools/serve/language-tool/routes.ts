import { Hono } from 'hono';
import { PACKAGE_VERSION } from '../../../core/package-root.js';
import type { Catalogue } from '../catalogue.js';
import { readParameters, type WithParameters } from '../parameters.js';
import { readText } from './annotated-text.js';
import { chooseLanguage, languagesOf } from './languages.js';
import { matchesOf } from './matches.js';

const SOFTWARE = {
  name: 'Pairsmith',
  version: PACKAGE_VERSION,
  buildDate: '',
  apiVersion: 1,
  premium: false,
  status: '',
};

/** LanguageTool's API, which lies under `/v2`. */
export function languageToolRoutes({ checkers }: Catalogue, maxSize: number): Hono<WithParameters> {
  return new Hono<WithParameters>()
    .get('/languages', async (context) => {
      const languages = await languagesOf(checkers);
      return context.json(languages.map(({ name, code, longCode }) => ({ name, code, longCode })));
    })
    .on(['GET', 'POST'], '/check', readParameters(maxSize), async (context) => {
      const { parameters } = context.var;
      const text = readText(parameters);
      const languages = await languagesOf(checkers);
      const chosen = await chooseLanguage(languages, parameters.text('language'), text.plain);
      const language = { name: chosen.name, code: chosen.longCode };
      return context.json({
        software: SOFTWARE,
        warnings: { incompleteResults: false },
        language: { ...language, detectedLanguage: { ...language, confidence: 1 } },
        matches: matchesOf(await chosen.checker.call('check', text.plain), text, parameters),
      });
    });
}
