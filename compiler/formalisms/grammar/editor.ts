import { TAG } from '../../core/editor/support.js';
import type { EditorSupport, Mention, RuleSpan, Scan } from '../../core/editor/support.js';
import { spanOf, splitBefore, tokensOf, type Token } from '../../core/editor/tokens.js';
import { RULE_OPTIONS } from './model.js';

const TOKEN = /#.*|[!^]?".*?"[rivl]*(?=[\s);]|$)|[();]|(?:\\.|[^\s();])+/g;
const HEADING =
  /^(SECTION|(BEFORE|AFTER)-SECTIONS|NULL-SECTION|SETS|CONSTRAINTS|MAPPINGS|CORRECTIONS|END)$/i;
const RULE =
  /^((?:SELECT|REMOVE|IFF|MAP|UNMAP|ADD|APPEND|COPY|SUBSTITUTE|REPLACE|DELIMIT|RESTORE|PROTECT|UNPROTECT|MOVE|SWITCH|JUMP|EXECUTE|MATCH|WITH|(?:ADD|REM|SPLIT|MERGE|COPY)COHORTS?|(?:SET|REM|SWITCH)(?:PARENT|CHILD|VARIABLE)|(?:ADD|SET|REM)RELATIONS?))(:.*)?$/i;
const OPERATOR =
  /^(OR|IF|TARGET|TO|FROM|EXCEPT|WITH|LINK|NOT|NEGATE|C?BARRIER|SUB:.*|[^\p{L}_@]+)$/iu;
const BEFORE_POSITION = /^(NOT|NEGATE|ALL|NONE|OR)$/i;
const NUMBERED_POSITION = /^[*@<>]*-?\**\d/;
const OPTIONS: ReadonlySet<string> = new Set(RULE_OPTIONS);
const DEFINED_KINDS = new Map([
  ['LIST', 'set'],
  ['SET', 'set'],
  ['TEMPLATE', 'template'],
]);

/** What the next word between two parentheses is. */
type Expecting = 'tag' | 'position' | 'set';

function tagOf(token: Token): Mention[] {
  return /^[!^]?["</]|^(\*|>>>|\+?=)$/.test(token.name) ? [] : [{ ...token, kind: TAG }];
}

function setOf({ name, start, end }: Token): Mention[] {
  if (OPERATOR.test(name) || OPTIONS.has(name) || name.startsWith('"')) return [];
  const prefix = /^(\$\$|&&|T:)?/.exec(name)?.[0] ?? '';
  const kind = prefix === 'T:' ? 'template' : 'set';
  return [{ kind, name: name.slice(prefix.length), start: start + prefix.length, end }];
}

/** Parentheses hold a test or tags. After IF they are a test; before it, their first word tells. */
function mentionsIn(tokens: readonly Token[], outermost: Expecting): Mention[] {
  const open: Expecting[] = [outermost];
  let areTests = false;
  const opensTest = ({ name }: Token): boolean =>
    NUMBERED_POSITION.test(name) || BEFORE_POSITION.test(name) || /^(\(|T:)/.test(name);
  return tokens.flatMap((token, index): Mention[] => {
    const { name } = token;
    const top = open.length - 1;
    if (name === '(') {
      const isInRule = top === 0 && outermost === 'set';
      const isTest = isInRule && (areTests || opensTest(tokens[index + 1] ?? token));
      open.push(isTest || open[top] === 'position' ? 'position' : 'tag');
    } else if (name === ')') {
      if (top > 0) open.pop();
    } else if (name === ';') {
      return [];
    } else if (open[top] === 'tag') {
      return tagOf(token);
    } else if (/^LINK$/i.test(name)) {
      open[top] = 'position';
    } else if (open[top] === 'set' || name.startsWith('T:')) {
      areTests ||= /^(IF|TO|FROM)$/i.test(name);
      return setOf(token);
    } else if (!BEFORE_POSITION.test(name)) {
      open[top] = 'set';
    }
    return [];
  });
}

function scanStatement(statement: readonly Token[], text: string): Scan {
  const [keyword, subject, sign] = statement;
  const upper = keyword.name.toUpperCase();
  const kind = DEFINED_KINDS.get(upper);
  const span = spanOf(statement);
  if (kind !== undefined && subject !== undefined) {
    const expecting = upper === 'LIST' ? 'tag' : upper === 'SET' ? 'set' : 'position';
    const definition = { ...subject, kind, body: sign === undefined ? undefined : span };
    return { mentions: [definition, ...mentionsIn(statement.slice(3), expecting)] };
  }
  if (upper === 'INCLUDE') {
    const path = statement.findLast(({ name }) => name !== ';') ?? keyword;
    return { mentions: [], includes: [path.name] };
  }
  // A word form may stand before the keyword, and a heading's name too.
  const place = statement.slice(0, 3).findIndex(({ name }) => RULE.test(name));
  if (place < 0) return { mentions: [] };
  const rule: RuleSpan = { ...span, name: text.slice(span.start, span.end).replace(/\s+/g, ' ') };
  return { mentions: mentionsIn(statement.slice(place + 1), 'set'), rules: [rule] };
}

export const grammarEditor: EditorSupport = {
  validName: /^[^\s();#"]+$/,
  scan(text) {
    const endsStatement = ({ name }: Token): boolean => name === ';' || HEADING.test(name);
    const statements = splitBefore(tokensOf(text, TOKEN, '#'), (_, last) => endsStatement(last));
    const scans = statements.map((statement) => scanStatement(statement, text));
    return {
      mentions: scans.flatMap(({ mentions }) => mentions),
      rules: scans.flatMap(({ rules = [] }) => rules),
      includes: scans.flatMap(({ includes = [] }) => includes),
    };
  },
};
