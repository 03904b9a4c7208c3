import type { Finding } from '../../../../runtime/proofing/checker-api.js';
import type { Parameters } from '../parameters.js';
import { Refusal } from '../../shared/refusal.js';

type Part = { readonly text: string } | { readonly markup: string; readonly interpretAs?: string };

/** A run of text, by where it starts without the markup and with it. */
interface Run {
  readonly plain: number;
  readonly original: number;
  readonly length: number;
}

/** A text whose markup is hidden from the checker, but counts in the offsets of the reply. */
export class AnnotatedText {
  readonly plain: string = '';
  readonly original: string = '';
  private readonly runs: Run[] = [];

  constructor(parts: readonly Part[]) {
    for (const part of parts) {
      if ('text' in part) {
        const { length } = part.text;
        this.runs.push({ plain: this.plain.length, original: this.original.length, length });
      }
      this.plain += 'text' in part ? part.text : (part.interpretAs ?? '');
      this.original += 'text' in part ? part.text : part.markup;
    }
  }

  /** The finding with its place in `original`, or none if it starts or ends in markup. */
  locate(finding: Finding): Finding | undefined {
    const first = this.originalOffset(finding.offset);
    const last = this.originalOffset(finding.offset + finding.length - 1);
    if (first === undefined || last === undefined) return undefined;
    return { ...finding, offset: first, length: last + 1 - first };
  }

  private originalOffset(offset: number): number | undefined {
    let [low, high] = [0, this.runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const { plain, original, length } = this.runs[middle];
      if (offset < plain) high = middle;
      else if (offset >= plain + length) low = middle + 1;
      else return original + offset - plain;
    }
    return undefined;
  }
}

/** A schema library would double the time that a thread takes to start. */
function partOf({ text, markup, interpretAs = '' }: Record<string, unknown>): Part {
  if (typeof text === 'string') return { text };
  if (typeof markup === 'string' && typeof interpretAs === 'string') return { markup, interpretAs };
  throw new TypeError('neither text nor markup');
}

function parseData(data: string): Part[] {
  try {
    const { annotation, text } = JSON.parse(data) as Record<string, unknown>;
    return (Array.isArray(annotation) ? annotation : [{ text }]).map(partOf);
  } catch {
    const shape = "'text', or an 'annotation' list of 'text' and 'markup' parts";
    throw new Refusal(400, `'data' must be JSON with ${shape}`);
  }
}

export function readText(parameters: Parameters): AnnotatedText {
  const [text, data] = [parameters.text('text'), parameters.text('data')];
  if (text !== undefined && data !== undefined) {
    throw new Refusal(400, "Set only 'text' or 'data' parameter, not both");
  }
  if (text !== undefined) return new AnnotatedText([{ text }]);
  if (data !== undefined) return new AnnotatedText(parseData(data));
  throw new Refusal(400, "Missing 'text' or 'data' parameter");
}
