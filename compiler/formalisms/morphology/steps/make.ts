import { digest } from '../../../core/digest.js';
import type { MadeContent, MadeFile, MakerContext } from '../../../core/made-file.js';
import { listingOf, writeAttText } from '../files/att.js';
import { writeHfst } from '../files/write-binary.js';
import { Evaluator, pathOf } from './evaluate.js';
import { compileRules, type Contents } from './sources.js';
import { packListing } from '../../shared/hfst/listing-file.js';
import { filesUnder, isStepFile, type Step, stepOf } from '../../shared/hfst/step.js';

export async function makeTransducer(file: MadeFile, context: MakerContext): Promise<MadeContent> {
  const evaluator = new Evaluator(context, await prepare(file, context), passingFiles(file));
  const { name } = stepOf(file);
  if (name !== 'print' && name !== 'pack') return { content: writeHfst(evaluator.wholeOf(file)) };
  const fsts = evaluator.allOf(file);
  if (name === 'pack' && fsts.length === 1) return { content: packListing(listingOf(fsts[0])) };
  const texts = fsts.map(writeAttText);
  if (texts.length === 1) return { content: texts[0] };
  return { content: texts.map((text) => new TextDecoder().decode(text)).join('--\n') };
}

const PASSING_STEPS: readonly Step['name'][] = [
  'compose',
  'invert',
  'unite',
  'concatenate',
  'subtract',
];

/** The paths of the large results that only one step needs, and other modes hardly ever. */
function passingFiles(file: MadeFile): Set<string> {
  const uses = filesUnder(file).flatMap((each) => (isStepFile(each) ? each.recipe.inputs : []));
  const paths = uses
    .filter(isStepFile)
    .flatMap((each) => (PASSING_STEPS.includes(stepOf(each).name) ? [each.path] : []));
  return new Set(paths.filter((path) => paths.indexOf(path) === paths.lastIndexOf(path)));
}

/** Makes what other makers make, and fetches the rules, which seldom change, from the disk cache. */
async function prepare(file: MadeFile, context: MakerContext): Promise<Map<string, Contents>> {
  const ready = new Map<string, Contents>();
  for (const each of filesUnder(file)) {
    if (!isStepFile(each)) {
      await context.make(each);
      continue;
    }
    const step = stepOf(each);
    if (step.name !== 'twol') continue;
    const source = context.readSource(pathOf(each.recipe.inputs[0]));
    const key = `two-level rules ${digest(JSON.stringify(step) + source.text)}`;
    const compile = (): Contents =>
      compileRules(context.readSource(source.path), step.options, context);
    ready.set(
      each.path,
      await context.stored(key, () => context.memo(`rules ${each.path}`, compile)),
    );
  }
  return ready;
}
