import type { ExcerptRequest, SourceExcerpt } from '../../../runtime/workbench/protocol.js';
import { Refusal } from '../shared/refusal.js';
import type { ModeSources } from '../shared/trace/mode-sources.js';
import { rulesAt, rulesIn } from '../shared/trace/rules.js';

const LINES_BEFORE = 1;
/** For a place that is in no rule, such as a macro or the line of a paradigm. */
const LINES_AFTER = 5;

/** The whole rule at a line, as it was built. Only a file that the mode was built from can be named. */
export async function excerptOf(
  sources: ModeSources,
  request: ExcerptRequest,
): Promise<SourceExcerpt> {
  const { file, line } = request;
  const { name, project } = sources.mode.plan;
  const source = sources.named(file);
  if (source === undefined) throw new Refusal(404, `${name} is built from no file "${file}".`);
  const firstLine = Math.max(1, request.firstLine ?? line - LINES_BEFORE);
  const lastLine =
    request.lastLine ??
    rulesAt(line, await rulesIn(source, project.registry)).at(-1)?.lastLine ??
    line + LINES_AFTER;
  const lineCount = source.positionOf(source.text.length).line;
  return { firstLine, lines: source.text.split('\n', lastLine).slice(firstLine - 1), lineCount };
}
