import { fileName } from '../../core/file-names.js';
import { ByteReader } from '../../core/binary/byte-reader.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { unsupportedRule } from './diagnostics.js';
import { Fields, readList, readText, Register } from './import/records.js';
import { SetImporter } from './import/sets.js';
import { TestImporter } from './import/tests.js';
import {
  emptyGrammar,
  RULE_OPTIONS,
  type Grammar,
  type Rule,
  type RuleKind,
  type Section,
  type Test,
} from './model.js';

const SIGNATURE = 'CG3B';
const OLDEST_REVISION = 10373;
const NEWEST_REVISION = 13898;
/** From here on, the header holds the grammar's own flags. */
const REVISION_WITH_FLAGS = 13898;
const MOST_SECTIONS = 1 << 12;

const RULE_KINDS: Readonly<Record<number, RuleKind | 'EXECUTE' | 'EXTERNAL'>> = {
  ...{ 15: 'ADD', 16: 'MAP', 17: 'REPLACE', 18: 'SELECT', 19: 'REMOVE', 20: 'IFF', 21: 'APPEND' },
  ...{ 22: 'SUBSTITUTE', 26: 'EXECUTE', 27: 'JUMP', 28: 'REMVARIABLE', 29: 'SETVARIABLE' },
  ...{ 30: 'DELIMIT', 32: 'SETPARENT', 33: 'SETCHILD', 34: 'ADDRELATION', 35: 'SETRELATION' },
  ...{ 36: 'REMRELATION', 37: 'ADDRELATIONS', 38: 'SETRELATIONS', 39: 'REMRELATIONS' },
  ...{ 42: 'MOVE-AFTER', 43: 'MOVE-BEFORE', 44: 'SWITCH', 45: 'REMCOHORT', 47: 'UNMAP' },
  ...{ 48: 'COPY', 50: 'ADDCOHORT-AFTER', 51: 'ADDCOHORT-BEFORE', 53: 'EXTERNAL', 54: 'EXTERNAL' },
  ...{ 59: 'SPLITCOHORT', 60: 'PROTECT', 61: 'UNPROTECT', 62: 'MERGECOHORTS', 63: 'RESTORE' },
  ...{ 64: 'WITH', 69: 'COPYCOHORT', 70: 'REMPARENT', 71: 'SWITCHPARENT' },
};

const UNNUMBERED_SECTIONS: readonly Section[] = ['before', 'after', 'null'];
const NEEDS_PARTNER = /^(SETPARENT|SETCHILD|MOVE|SWITCH$|COPYCOHORT)|RELATION/;

/** The bits of the file's first record. Most say that a part is there. */
enum Header {
  Dependencies,
  MappingPrefix,
  FirstPartIsMain,
  Tags,
  ReopenedMappings,
  PreferredTargets,
  Parentheses,
  Anchors,
  Sets,
  Delimiters,
  SoftDelimiters,
  Tests,
  Rules,
  Relations,
  Ordered = 15,
  TextDelimiters,
  AttachesAddedCohorts,
}

export function isCompiledGrammar(data: Uint8Array): boolean {
  return new ByteReader(data, '').accept(SIGNATURE);
}

function sectionOf(code: number, bytes: ByteReader): Section {
  const section = code < 0 ? UNNUMBERED_SECTIONS[-1 - code] : code;
  return section === undefined || code > MOST_SECTIONS
    ? bytes.fail('a rule is in no section')
    : section;
}

/** Unlike all other numbers in the file, a rule's 64 flags start with their lowest byte. */
function readWideFlags(bytes: ByteReader): [low: number, high: number] {
  const view = new DataView(Uint8Array.from(bytes.bytes(8)).buffer);
  return [view.getUint32(0, true), view.getUint32(4, true)];
}

function readRule(
  bytes: ByteReader,
  file: string,
  { sets, tagsByNumber }: SetImporter,
  { tests }: TestImporter,
  earlier: Register<Rule>,
): Rule {
  const fields = new Fields(bytes);
  const section = sectionOf(fields.signed(0), bytes);
  const kind = RULE_KINDS[fields.number(1)] ?? bytes.fail('a rule is of no known kind');
  if (kind === 'EXTERNAL' || kind === 'EXECUTE') {
    throw new CompileError(unsupportedRule(bytes.file, kind));
  }
  const line = fields.number(2);
  const [flags, highFlags] = fields.has(16) ? readWideFlags(bytes) : [fields.number(3), 0];
  const name = fields.text(4);
  const target = sets.get(fields.number(5));
  const wordform = fields.has(6) ? tagsByNumber.get(fields.number(6)) : undefined;
  const [, , part] = [7, 8, 9].map((bit) => fields.signed(bit));
  const [anchor, partnerChildren, tags, otherTags] = [10, 11, 12, 13].map((bit) =>
    sets.optional(fields.number(bit)),
  );
  const number = fields.number(14);
  const leader = tests.optional(bytes.uint32());
  if (leader === undefined && NEEDS_PARTNER.test(kind)) bytes.fail(`a ${kind} rule is incomplete`);
  // The file lists tests from the last to the first.
  const readTests = (): Test[] =>
    readList(bytes, 'tests', () => tests.get(bytes.uint32())).reverse();
  const conditions = readTests();
  const rule = {
    ...{ kind, name, place: bytes.file, file, line, section, wordform, target },
    ...{ anchor, partnerChildren, tags, otherTags },
    options: new Set(RULE_OPTIONS.filter((_, bit) => (bit < 32 ? flags : highFlags) & (1 << bit))),
    // The top bit is a sign.
    part: part < 0 ? -(part & 0x7fffffff) : part,
    partnerTests: leader === undefined ? conditions : [leader, ...conditions],
    tests: readTests(),
    inner: fields.numbers(15, 'rules').map((each) => earlier.get(each)),
  };
  earlier.add(number, rule);
  return rule;
}

function readHeader(bytes: ByteReader, grammar: Grammar): [header: Fields, revision: number] {
  bytes.accept(SIGNATURE);
  const revision = bytes.uint32();
  if (revision < OLDEST_REVISION || revision > NEWEST_REVISION) {
    bytes.failTooNew(`CG-3 revision ${revision}, outside ${OLDEST_REVISION} to ${NEWEST_REVISION}`);
  }
  const header = new Fields(bytes);
  grammar.usesDependencies = header.has(Header.Dependencies);
  grammar.usesRelations = header.has(Header.Relations);
  grammar.firstPartIsMain = header.has(Header.FirstPartIsMain);
  grammar.isOrdered = header.has(Header.Ordered);
  grammar.attachesAddedCohorts = header.has(Header.AttachesAddedCohorts);
  grammar.mappingPrefix = header.text(Header.MappingPrefix).charAt(0);
  if (revision >= REVISION_WITH_FLAGS) {
    grammar.defaultFlags = readText(bytes);
    grammar.forcedFlags = readText(bytes);
  }
  return [header, revision];
}

/** Reads what `cg-comp` writes. */
export function importGrammar(data: Uint8Array, path: string): Grammar {
  const bytes = new ByteReader(data, path);
  const grammar = emptyGrammar(fileName(path));
  const [header, revision] = readHeader(bytes, grammar);
  const sets = new SetImporter(bytes, grammar, revision);
  const tagText = (): string => sets.tagsByHash.get(bytes.uint32()).pattern.text;

  header.list(Header.Tags, 'tags', () => sets.readTag());
  header.list(Header.ReopenedMappings, 'tags', () => grammar.reopenedMappings.push(tagText()));
  header.numbers(Header.PreferredTargets, 'tags');
  header.list(Header.Parentheses, 'pairs', () => grammar.parentheses.push([tagText(), tagText()]));
  header.list(Header.Anchors, 'anchors', () => grammar.anchors.set(tagText(), bytes.uint32()));
  header.list(Header.Sets, 'sets', () => sets.readSet());
  sets.resolveVarstrings();
  grammar.delimiters = sets.sets.optional(header.number(Header.Delimiters));
  grammar.softDelimiters = sets.sets.optional(header.number(Header.SoftDelimiters));
  grammar.textDelimiters = sets.sets.optional(header.number(Header.TextDelimiters));

  const tests = new TestImporter(bytes, sets);
  header.list(Header.Tests, 'tests', () => tests.readTest());
  tests.resolve();
  const rules = new Register<Rule>(bytes, 'rule');
  header.list(Header.Rules, 'rules', () =>
    grammar.rules.push(readRule(bytes, grammar.file, sets, tests, rules)),
  );
  bytes.expectEnd();
  return grammar;
}
