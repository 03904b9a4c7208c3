/** Tells how a lexicon and its two-level rules spell one analysis, or why they do not. */
import type { Fst } from '../../../automata/fst/fst.js';
import { fileName } from '../../../core/file-names.js';
import type { FormQuestion } from '../../../core/formalism.js';
import {
  inputPath,
  type MadeContent,
  type MadeFile,
  type MakerContext,
} from '../../../core/made-file.js';
import { lineOf, type SourceFile } from '../../../core/source/source-file.js';
import { isStepFile, type LexiconStep, stepOf } from '../../shared/hfst/step.js';
import { compileLexcWithTrail } from '../lexc/compile.js';
import { readLexc } from '../lexc/read.js';
import { compileLexd } from '../lexd/compile.js';
import { readLexd } from '../lexd/read.js';
import { withinLimits } from '../scanner.js';
import { fileReader, withoutLines } from '../steps/sources.js';
import { type CompiledTwol, compileTwol } from '../twol/compile.js';
import { pairText } from '../twol/model.js';
import { readTwol } from '../twol/read.js';
import { type Alignment, alignmentsOf } from './alignments.js';
import { stepsBehind } from './chain.js';
import { type Route, routesOf } from './routes.js';

interface Rules extends CompiledTwol {
  readonly source: SourceFile;
}

interface Morphology {
  readonly source: SourceFile;
  readonly lexicon: Fst;
  /** Rules on the side of the analysis, as in a `.twoc` file. */
  readonly constraints: Rules[];
  readonly spelling?: Rules;
}

const VERBS = { restriction: 'allows', coercion: 'demands', prohibition: 'forbids' };

export async function explainForm(file: MadeFile, context: MakerContext): Promise<MadeContent> {
  const { form, surface } = file.recipe.options as FormQuestion;
  const morphology = await load(stepsBehind(file.recipe.inputs[0]), context);
  const { source, lexicon, constraints } = morphology;
  const removed = constraints.flatMap(({ pairs }) =>
    pairs.flatMap(([from, to]) => (to ? [] : from)),
  );
  const { whole, longest, reach } = routesOf(lexicon, form, new Set(removed));
  const lines = whole.flatMap((route, index) => [
    `Path ${index + 1} of ${whole.length} through the lexicons:`,
    ...entryLines(route, source),
    ...spellingLines(route, morphology, surface),
    '',
  ]);
  if (whole.length === 0) {
    const rest =
      reach < form.length ? `nothing goes on with "${form.slice(reach)}"` : 'no word ends there';
    lines.push(`The lexicons do not have ${form}.`);
    if (reach > 0) lines.push(`They get as far as "${form.slice(0, reach)}", but ${rest}:`);
    lines.push(...entryLines(longest, source), '');
  }
  return { content: lines.join('\n') };
}

async function load(
  [first, ...later]: readonly MadeFile[],
  context: MakerContext,
): Promise<Morphology> {
  const sourceOf = async ({ recipe }: MadeFile): Promise<SourceFile> =>
    context.readSource(await inputPath(recipe.inputs[0], context));
  const { name, without } = stepOf(first) as LexiconStep;
  const source = await sourceOf(first);
  const kept = withoutLines(source, without);
  const lexicon = withinLimits(source.path, () =>
    name === 'lexd'
      ? compileLexd(readLexd(kept), true)
      : compileLexcWithTrail(readLexc(kept), fileReader(source, context)),
  );
  const constraints: Rules[] = [];
  let spelling: Rules | undefined;
  let isInverted = false;
  for (const file of later) {
    if (stepOf(file).name === 'invert') isInverted = !isInverted;
    const second = file.recipe.inputs.at(1);
    if (!second || !isStepFile(second)) continue;
    const step = stepOf(second);
    if (step.name !== 'twol' || (spelling && !isInverted)) continue;
    const text = await sourceOf(second);
    const rules = { ...compileTwol(readTwol(text), step.options), source: text };
    if (isInverted) constraints.push(rules);
    else spelling = rules;
  }
  return { source, lexicon, constraints, spelling };
}

function placeOf(source: SourceFile, offset: number): string {
  const origin = source.originOf(offset);
  return typeof origin === 'string' ? fileName(origin) : `${origin.source.name}:${lineOf(origin)}`;
}

function entryLines({ entries }: Route, source: SourceFile): string[] {
  const rows = entries.map(({ offset, lexicon }) => {
    const text = source.lineText(source.positionOf(offset).line).replace(/\s+/g, ' ').trim();
    return [placeOf(source, offset), lexicon, text];
  });
  const [places, names] = [0, 1].map((column) =>
    Math.max(...rows.map((row) => row[column].length)),
  );
  return rows.map(
    ([place, name, text]) => `  ${place.padEnd(places)}  ${name.padEnd(names)}  ${text}`,
  );
}

function spellingLines(
  route: Route,
  { constraints, spelling }: Morphology,
  surface?: string,
): string[] {
  for (const rules of constraints) {
    const [best] = alignmentsOf(rules, route.upper).slice(0, 1);
    if (best?.broken.length)
      return ['The constraints remove this path.', ...alignmentLines(best, rules)];
  }
  const lines = [`The lexicons give: ${route.lower.join(' ')}`];
  if (spelling === undefined) return lines;
  const free = alignmentsOf(spelling, route.lower);
  const forms = free.filter(({ broken }) => broken.length === 0);
  for (const each of forms)
    lines.push(`The rules give: ${surfaceOf(each)}`, ...alignmentLines(each, spelling));
  if (forms.length === 0) {
    lines.push('The rules leave no form at all.');
    for (const each of free)
      lines.push(`"${surfaceOf(each)}" is ruled out:`, ...alignmentLines(each, spelling));
  }
  if (surface === undefined) return lines;
  const [wanted] = alignmentsOf(spelling, route.lower, surface);
  if (wanted === undefined)
    return [...lines, `No pairs of the alphabet turn this into "${surface}".`];
  if (wanted.broken.length === 0) return [...lines, `"${surface}" is allowed.`];
  return [...lines, `The expected "${surface}" is ruled out:`, ...alignmentLines(wanted, spelling)];
}

function surfaceOf({ pairs }: Alignment): string {
  return pairs.map(([, output]) => output).join('');
}

function alignmentLines({ pairs, broken }: Alignment, rules: Rules): string[] {
  const reasons = broken.flatMap((table) => {
    const { kind, cases } = rules.demands[table];
    return cases.map(({ rule, pair }) => {
      const [input, output] = pair === undefined ? [] : rules.pairs[pair];
      const centre = input === undefined ? 'its centre' : `${input || 0}:${output || 0}`;
      const where = kind === 'restriction' ? 'only in other contexts' : 'here';
      return `  ${placeOf(rules.source, rule.offset)}: "${rule.name}" ${VERBS[kind]} ${centre} ${where}`;
    });
  });
  return [`  ${pairs.map((pair) => pairText(...pair)).join(' ')}`, ...new Set(reasons)];
}
