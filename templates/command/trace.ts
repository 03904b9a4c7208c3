import type { Observer, RuleEvent, StageDescription } from '../../runtime/api.js';
import { say } from './files.js';

/** A long text is shown in parts of about this size, so that memory stays flat. */
const MOST_HELD = 1 << 18;

function describeRule({ file, line, rule, subject, detail }: RuleEvent): string {
  const place = line > 0 ? `${file}:${line}` : file;
  const head = `  ${place}: ${rule}${subject === undefined ? '' : `: ${subject}`}\n`;
  return detail === undefined ? head : `${head}${detail.trimEnd().replace(/^/gm, '    ')}\n`;
}

/** Shows on standard error, stage by stage, the rules that fired and the stream after them. */
export class Tracer implements Observer {
  private readonly sections: { title: string; rules: string; stream: string }[];
  private held = 0;

  constructor(stages: readonly StageDescription[]) {
    const titles = ['deformatter', ...stages.map(({ role, command }) => `${role} (${command})`)];
    this.sections = titles.map((title) => ({ title, rules: '', stream: '' }));
  }

  readonly onRule = (stage: number, event: RuleEvent): void => {
    this.sections[stage + 1].rules += describeRule(event);
  };

  readonly onOutput = (stage: number, text: string): void => {
    this.sections[stage + 1].stream += text;
    this.held += text.length;
    if (this.held > MOST_HELD && stage + 2 === this.sections.length) this.flush();
  };

  flush(): void {
    if (this.held === 0) return;
    for (const section of this.sections) {
      say(`== ${section.title}\n${section.rules}${section.stream}`);
      section.rules = section.stream = '';
    }
    this.held = 0;
  }
}
