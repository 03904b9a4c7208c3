import { z } from 'zod';
import { LONGEST_TEXT } from '../../../runtime/workbench/protocol.js';

const LONGEST_XML = 10_000;

/** One line, in the form that dictionaries and the analyser use. */
function line(longest: number): z.ZodType<string> {
  return z
    .string()
    .max(longest)
    .transform((text) => text.normalize('NFC').replace(/\s+/g, ' ').trim());
}

const mode = z.string();
const lineNumber = z.int().min(1);
const partText = z.string().max(LONGEST_XML);
const byPart = z.object({ source: partText, bilingual: partText, target: partText });

const lemma = z.object({
  lemma: line(200),
  headWords: z.int().min(1).optional(),
  category: z.string().max(200).optional(),
  choice: z.string().max(1000).optional(),
  form: line(200).optional(),
});

const draft = z.object({
  source: lemma,
  target: lemma,
  direction: z.enum(['both', 'forward', 'backward']).optional(),
  comment: line(1000),
  author: line(200),
});

export const translateSchema = z.object({
  mode,
  text: z.string().max(LONGEST_TEXT),
  word: z.int().min(0).optional(),
});
export const excerptSchema = z.object({
  mode,
  file: z.string(),
  line: lineNumber,
  firstLine: lineNumber.optional(),
  lastLine: lineNumber.optional(),
});
export const coverageSchema = z.object({ mode });
export const proposeSchema = z.object({ mode, draft });
export const checkSchema = z.object({ mode, xml: byPart });
export const submissionSchema = z.object({ mode, draft, xml: byPart });
export const writeSchema = checkSchema.extend({ basis: byPart.optional() });
