export interface TestCase {
  readonly name: string;
  readonly file?: string;
  readonly line?: number;
  /** A `failure` is a wrong result; an `error` kept the test from running. */
  readonly problem?: {
    readonly kind: 'failure' | 'error';
    readonly message: string;
    readonly details: string;
  };
}

export interface TestSuite {
  readonly name: string;
  readonly cases: readonly TestCase[];
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

function escape(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd').replace(/[&<>"]/g, (sign) => ENTITIES[sign]);
}

function element(name: string, attributes: Attributes, content: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}\n`;
}

function totals(cases: readonly TestCase[]): Attributes {
  const count = (kind: string): number =>
    cases.filter((each) => each.problem?.kind === kind).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error') };
}

function writeCase({ name, file, line, problem }: TestCase, classname: string): string {
  const content =
    problem && element(problem.kind, { message: problem.message }, escape(problem.details));
  return element('testcase', { classname, name, file, line }, content ?? '');
}

function writeSuite({ name, cases }: TestSuite): string {
  const content = cases.map((each) => writeCase(each, name)).join('');
  return element('testsuite', { name, ...totals(cases) }, `\n${content}`);
}

export function writeJUnit(suites: readonly TestSuite[]): string {
  const all = totals(suites.flatMap(({ cases }) => cases));
  const content = `\n${suites.map(writeSuite).join('')}`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', all, content)}`;
}
