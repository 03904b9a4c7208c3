import type { Artefact } from '../artefact.js';
import { toTwoLetters } from '../language-codes.js';
import { Refusal } from '../../shared/refusal.js';

const SAMPLE_LENGTH = 500;

export interface Language {
  readonly name: string;
  readonly code: string;
  /** The code, or for a second checker of one language its mode. */
  readonly longCode: string;
  readonly artefact: Artefact;
}

export async function languagesOf(checkers: readonly Artefact[]): Promise<Language[]> {
  const languages: Language[] = [];
  for (const artefact of checkers) {
    const { mode } = artefact;
    const { code, name } = await artefact.language();
    const isSecond = languages.some((language) => language.code === code);
    const names = isSecond
      ? { name: `${name} (${mode})`, longCode: mode }
      : { name, longCode: code };
    languages.push({ ...names, code, artefact });
  }
  return languages;
}

/** The language whose checker knows most of the text's first words. */
async function detect(languages: readonly Language[], text: string): Promise<Language | undefined> {
  if (languages.length === 1) return languages[0];
  const unknownWords = await Promise.all(
    languages.map(async ({ artefact }) => {
      const findings = (await artefact.checker()).check(text.slice(0, SAMPLE_LENGTH));
      return findings.filter(({ kind }) => kind === 'spelling').length;
    }),
  );
  return languages[unknownWords.indexOf(Math.min(...unknownWords))];
}

/** @param wanted `auto`, a checker's mode, or a code such as `ca`, `cat` or `ca-ES`. */
export async function chooseLanguage(
  languages: readonly Language[],
  wanted: string | undefined,
  text: string,
): Promise<Language> {
  if (wanted === undefined) throw new Refusal(400, "Missing 'language' parameter");
  const base = toTwoLetters(wanted.split(/[-_]/)[0].toLowerCase());
  const language =
    wanted === 'auto'
      ? await detect(languages, text)
      : (languages.find(({ artefact }) => artefact.mode === wanted) ??
        languages.find(({ code }) => code === base));
  if (language !== undefined) return language;
  const known = languages.map(({ longCode }) => longCode).join(', ') || 'none';
  throw new Refusal(400, `'${wanted}' is not a language code known here. There are: ${known}`);
}
