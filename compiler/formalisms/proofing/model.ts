/** The JSON files of a cascade. Each has a version, and its older versions must stay readable. */
import { z } from 'zod';

export const FORMAT_VERSION = 1;

const text = z.string().min(1);
const texts = z.array(text).default([]);
const tags = z.string().regex(/^[\w-]+( [\w-]+)*$/, 'write tags with spaces between them');
const small = text.refine((word) => word === word.toLowerCase(), 'write it in small letters');
const version = z.literal(FORMAT_VERSION);
const place = z.int().min(-50).max(50);

export const languageSchema = z.strictObject({
  version,
  code: text,
  name: text,
  spellings: z.record(small, text).default({}),
  abbreviations: z.record(small, tags).default({}),
  closingAbbreviations: z.array(small).default([]),
  contractions: z.record(small, z.tuple([text, text])).default({}),
  months: texts,
  dateLinks: texts,
  ordinals: texts,
  guesses: z.record(z.string(), z.array(tags).min(1)).default({}),
});

const errorRule = z.strictObject({
  message: text,
  span: z
    .tuple([place, place])
    .refine(([first, last]) => first <= last, 'the first word comes before the last')
    .optional(),
  replacements: z.array(z.string()).optional(),
  agree: z.boolean().optional(),
  respell: z.int().min(1).max(2).optional(),
});

export const catalogueSchema = z.strictObject({
  version,
  spelling: text,
  otherwise: text,
  features: z.array(z.array(tags).min(2).max(8)).max(4).default([]),
  rules: z.record(text, errorRule),
});

const counts = z.record(z.string(), z.number().nonnegative()).default({});

export const spellerSchema = z.strictObject({
  version,
  edits: counts,
  words: counts,
  lemmas: counts,
  neighbours: z.record(z.string(), z.number()).default({}),
});
