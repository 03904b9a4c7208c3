import { PACKAGE_VERSION } from '../../../core/package-root.js';
import type { Refusal } from '../../shared/refusal.js';
import type { Call, Route } from '../call.js';
import type { Reply } from '../messages.js';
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

/** A plug-in shows its user nothing but the message. */
const SAMPLE = '(This checker is a sample, with a small dictionary.)';

function json(value: unknown): Reply {
  const headers = { 'Content-Type': 'application/json' };
  return { status: 200, headers, body: JSON.stringify(value) };
}

async function listLanguages({ catalogue }: Call): Promise<Reply> {
  const languages = await languagesOf(catalogue.checkers);
  return json(languages.map(({ name, code, longCode }) => ({ name, code, longCode })));
}

async function check({ parameters, catalogue }: Call): Promise<Reply> {
  const text = readText(parameters);
  const languages = await languagesOf(catalogue.checkers);
  const chosen = await chooseLanguage(languages, parameters.text('language'), text.plain);
  const language = { name: chosen.name, code: chosen.longCode };
  const checker = await chosen.artefact.checker();
  const findings = checker.check(text.plain).map((finding) => {
    const isDoubtful = checker.sample && finding.kind === 'spelling';
    return isDoubtful ? { ...finding, message: `${finding.message} ${SAMPLE}` } : finding;
  });
  return json({
    software: SOFTWARE,
    warnings: { incompleteResults: false },
    language: { ...language, detectedLanguage: { ...language, confidence: 1 } },
    matches: matchesOf(findings, text, parameters),
  });
}

export function refuseAsLanguageTool({ status, message }: Refusal): Reply {
  const headers = { 'Content-Type': 'text/plain; charset=UTF-8' };
  return { status, headers, body: `Error: ${message}` };
}

export const LANGUAGE_TOOL_ROUTES: Record<string, Route> = {
  '/v2/languages': listLanguages,
  '/v2/check': check,
};
