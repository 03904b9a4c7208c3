import { fileName } from '../../core/file-names.js';
import type { TreeLayout } from '../../../runtime/tree/grammar.js';
import { ByteReader } from '../../core/binary/byte-reader.js';
import type { BuildContext } from '../../core/context.js';
import type { Flags } from '../../core/flags.js';
import type { StageCompiler } from '../../core/program.js';
import { filesOf, type FileResource } from '../../core/resource.js';
import { looksLikeXml } from '../../core/source/decode.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { follows } from '../../core/versions.js';
import { checkGrammar } from './check.js';
import { debuggingFlag } from './diagnostics.js';
import { emitTreeModule, emitTreeTables, type TreeSettings } from './emit/module.js';
import { importTreeGrammar } from './import.js';
import { lowerGrammar } from './lower/grammar.js';
import type { TreeModel } from './model.js';
import { optionsOf } from './options.js';
import { readGrammar } from './read.js';
import { readXmlGrammar } from './xml/read.js';

/** These make the reference describe its own workings on standard error. */
const DEBUGGING_FLAGS = ['everything', 'filter', 'rules', 'steps'];

const UTF16_MARK = [0xfe, 0xff];

/** A compiled grammar has no signature, but it is full of zero bytes. */
function isCompiled(path: string, bytes: Uint8Array): boolean {
  return path.endsWith('.bin') || (bytes.includes(0) && !UTF16_MARK.includes(bytes[0]));
}

export function loadTreeModel(file: FileResource, context: BuildContext): TreeModel {
  const { path } = file;
  const bytes = context.readBytes(path);
  if (isCompiled(path, bytes))
    return importTreeGrammar(new ByteReader(bytes, path), fileName(path));
  const options = optionsOf(file, context);
  if (looksLikeXml(bytes)) return readXmlGrammar(context.readXml(file), options, context);
  const grammar = readGrammar(context.readSource(path), context);
  checkGrammar(grammar, context);
  const model = lowerGrammar(grammar, options, context);
  context.stopOnErrors();
  return model;
}

function layoutOf(flags: Flags): TreeLayout {
  const layout = flags.value('mode') ?? 'nest';
  if (layout === 'flat' || layout === 'nest') return layout;
  throw new UsageError(`rtx-proc -m ${layout} is not supported; use flat or nest`);
}

function settingsOf(flags: Flags, context: BuildContext): TreeSettings {
  return {
    readsReferences: flags.has('anaphora'),
    filtersEagerly: flags.has('filter-eagerly'),
    reparsesLoneWords: follows(context, 'loneWordsReparsed'),
    treeLayout: flags.has('tree') ? layoutOf(flags) : undefined,
    writesText: flags.has('both') || !flags.has('tree'),
  };
}

export const compileTreeTransfer: StageCompiler = ({ flags, inputs }, context) => {
  const [file] = filesOf(inputs[0]);
  const { path } = file;
  const settings = settingsOf(flags, context);
  for (const flag of DEBUGGING_FLAGS) {
    if (flags.has(flag)) context.report(debuggingFlag(path, flag));
  }
  const model = loadTreeModel(file, context);
  return {
    role: 'tree-transfer',
    code: emitTreeModule(model, settings, path),
    tables: emitTreeTables(model.patterns),
  };
};
