import { z } from 'zod';
import { APERTIUM_VERSIONS } from '../core/versions.js';

const names = z.array(z.string().min(1));

const fileRecipe = z.strictObject({
  source: z.string().describe('The source, relative to the pair, or another file of a mode.'),
  package: z.string().optional().describe('The installed Apertium package that has "source".'),
  direction: z.enum(['lr', 'rl']).optional().describe('Compiles a dictionary in this direction.'),
  variants: names.optional().describe('Selects entries and rules by v, vl, vr and alt.'),
  acx: z.string().optional().describe('The characters that an analyser takes as equivalent.'),
  trim: z.string().optional().describe('Trims an analyser to this bilingual file of a mode.'),
  corpus: z.string().optional().describe('Trains the tagger defined in "source" on this corpus.'),
  analyser: z.string().optional().describe('The analyser, as a file of a mode, for "corpus".'),
});

const silenced = z.union([
  z.string().describe('The code of a warning.'),
  z.strictObject({
    code: z.string(),
    file: z.string().optional().describe('Only in the file of this name.'),
    message: z.string().optional().describe('Only where the message holds this text.'),
  }),
]);

/** `pairsmith.json`. */
export const configurationSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1),
    apertium: z
      .enum(APERTIUM_VERSIONS)
      .optional()
      .describe('The Apertium whose bytes to give, where the two differ.'),
    variants: names.optional().describe('The variants of every mode that names none.'),
    modes: z.record(z.string(), z.strictObject({ variants: names.optional() })).optional(),
    files: z
      .record(z.string(), z.union([z.string(), fileRecipe]))
      .optional()
      .describe('How each file that a mode names is made, where nothing else tells.'),
    languages: z
      .record(z.string(), z.string())
      .optional()
      .describe('The folder of each language, where it is not the sibling apertium-xxx.'),
    formats: names.optional().describe("The pair's own format specs."),
    silence: z.array(silenced).optional().describe('Warnings not to show.'),
  })
  .meta({ title: 'Pairsmith configuration' });

export type Configuration = z.infer<typeof configurationSchema>;
export type FileRecipe = z.infer<typeof fileRecipe>;
