import { unescapeXml } from '../../format/readers/references.js';
import {
  attribute,
  findAll,
  resolvePart,
  translateAround,
  type Found,
  type Package,
  type Part,
  type PartEditor,
  type Plan,
} from './package.js';
import {
  enclosing,
  EVERY_SHEET,
  keptCellsWarning,
  parseArea,
  ReadCells,
  type Area,
} from './read-cells.js';

const FORMULAS = 'f|formula|formula1|formula2';
/** Names that Excel keeps for printing and for filters, which read no cell. */
const LAYOUT_NAME = /^_xlnm\.(Print_|_FilterDatabase)/i;

interface Sheet extends Part {
  readonly title: string;
}

interface Table {
  readonly sheet: string;
  readonly area: Area;
  readonly columns: readonly string[];
}

/** The parts that `part` refers to, by the identifier of the reference. */
function relatedTo(part: string, workbook: Package): Map<string, string> {
  const lists = workbook.read(part.replace(/[^/]*$/, '_rels/$&.rels'));
  const relations = lists.flatMap(({ xml }) => findAll(xml, 'Relationship'));
  return new Map(
    relations.map((each) => [attribute(each, 'Id'), resolvePart(part, attribute(each, 'Target'))]),
  );
}

function sheetsOf(main: Part, workbook: Package): Sheet[] {
  const related = relatedTo(main.name, workbook);
  return findAll(main.xml, 'sheet').flatMap((sheet) =>
    workbook
      .read(related.get(attribute(sheet, 'id')) ?? '')
      .map((part) => ({ ...part, title: attribute(sheet, 'name') })),
  );
}

function addFilters(xml: string, sheet: string, cells: ReadCells): void {
  for (const filter of findAll(xml, 'autoFilter')) {
    const area = parseArea(attribute(filter, 'ref'));
    for (const column of findAll(filter.inner, 'filterColumn').filter(
      ({ inner }) => inner !== '',
    )) {
      const left = area.left + Number(attribute(column, 'colId'));
      cells.add(sheet, { ...area, top: area.top + 1, left, right: left });
    }
  }
}

/** Excel checks that a table's headings and totals agree with its own list of them. */
function readTables(
  { name, title: sheet }: Sheet,
  workbook: Package,
  cells: ReadCells,
): [string, Table][] {
  const paths = [...relatedTo(name, workbook).values()].filter((path) =>
    /table[^/]*\.xml$/i.test(path),
  );
  const parts = paths.flatMap((path) => workbook.read(path));
  for (const location of parts.flatMap(({ xml }) => findAll(xml, 'location')))
    cells.add(sheet, parseArea(attribute(location, 'ref')));
  return parts
    .flatMap(({ xml }) => findAll(xml, 'table'))
    .map((table) => {
      const area = parseArea(attribute(table, 'ref'));
      if (attribute(table, 'headerRowCount') !== '0')
        cells.add(sheet, { ...area, bottom: area.top });
      if (Number(attribute(table, 'totalsRowCount')) > 0)
        cells.add(sheet, { ...area, top: area.bottom });
      addFilters(table.inner, sheet, cells);
      const columns = findAll(table.inner, 'tableColumn').map((column) =>
        attribute(column, 'name').toLowerCase(),
      );
      return [attribute(table, 'displayName').toLowerCase(), { sheet, area, columns }];
    });
}

function addColumns({ sheet, area, columns }: Table, specifier: string, cells: ReadCells): void {
  const named = [...specifier.toLowerCase().matchAll(/\[@?([^[\]#][^[\]]*)\]/g)].map(([, name]) =>
    columns.indexOf(name),
  );
  if (named.length === 0 || named.includes(-1)) return cells.add(sheet, area);
  cells.add(sheet, {
    ...area,
    left: area.left + Math.min(...named),
    right: area.left + Math.max(...named),
  });
}

/** Validations and conditional formats, which apply to a list of areas. */
function addRules({ xml, title }: Sheet, cells: ReadCells): void {
  for (const rule of findAll(xml, 'dataValidation|conditionalFormatting')) {
    const list = attribute(rule, 'sqref') || (findAll(rule.inner, 'sqref').at(0)?.inner ?? '');
    const areas = (list.match(/\S+/g) ?? []).map((area) => parseArea(area));
    const formulas = findAll(rule.inner, FORMULAS).map(({ inner }) =>
      unescapeXml(inner.replace(/<[^>]*>/g, '')),
    );
    // The lists that depend on another cell are named areas, which count as read anyway.
    for (const formula of formulas)
      cells.addFormula(formula.replaceAll('INDIRECT(', '('), title, enclosing(areas));
    const comparesText =
      /type=["']cellIs/.test(rule.inner) &&
      formulas.some((formula) => Number.isNaN(Number(formula)));
    if (
      comparesText ||
      /type=["'](list|textLength|duplicateValues|uniqueValues)/.test(rule.tag + rule.inner)
    )
      for (const area of areas) cells.add(title, area);
  }
}

function findReadCells(main: Part, sheets: readonly Sheet[], workbook: Package): ReadCells {
  const cells = new ReadCells();
  const tables = new Map(sheets.flatMap((sheet) => readTables(sheet, workbook, cells)));
  cells.onName = (name, columns) => {
    const table = tables.get(name.toLowerCase());
    if (table !== undefined) addColumns(table, columns, cells);
  };
  for (const name of findAll(main.xml, 'definedName'))
    if (!LAYOUT_NAME.test(attribute(name, 'name')))
      cells.addFormula(unescapeXml(name.inner), EVERY_SHEET);
  for (const source of workbook
    .read('xl/pivotCache/*Definition*.xml')
    .flatMap(({ xml }) => findAll(xml, 'worksheetSource')))
    cells.addFormula(
      attribute(source, 'ref') || attribute(source, 'name'),
      attribute(source, 'sheet'),
    );
  for (const sheet of sheets) {
    for (const formula of findAll(findAll(sheet.xml, 'sheetData').at(0)?.inner ?? '', 'f')) {
      const spread = attribute(formula, 't') === 'shared' ? attribute(formula, 'ref') : '';
      cells.addFormula(
        unescapeXml(formula.inner),
        sheet.title,
        spread ? parseArea(spread) : undefined,
      );
    }
    addRules(sheet, cells);
    addFilters(sheet.xml, sheet.title, cells);
  }
  return cells;
}

interface TextCell extends Found {
  readonly isRead: boolean;
  /** The number of its shared string, unless it holds its text itself. */
  readonly shared: number | undefined;
}

/** A row or a cell without an address follows the one before. */
function textCellsOf({ xml, title }: Sheet, cells: ReadCells): TextCell[] {
  let top = 0;
  return findAll(xml, 'row').flatMap((row) => {
    const offset = row.start + row.tag.length;
    let left = 0;
    top = Number(attribute(row, 'r')) || top + 1;
    return findAll(row.inner, 'c').flatMap((cell) => {
      const [address, type] = [attribute(cell, 'r'), attribute(cell, 't')];
      left = address ? parseArea(address).left : left + 1;
      const value = type === 's' ? findAll(cell.inner, 'v').at(0)?.inner : undefined;
      if (!value && type !== 'inlineStr') return [];
      const isRead = cells.meets(title, { top, bottom: top, left, right: left });
      return {
        ...cell,
        start: cell.start + offset,
        end: cell.end + offset,
        isRead,
        shared: value ? Number(value) : undefined,
      };
    });
  });
}

/** A shared string that some cells keep and others do not gets a copy, for those that keep it. */
function stringsEditor(kept: ReadonlySet<number>, copied: readonly number[]): PartEditor {
  return (xml, translate) => {
    const items = findAll(xml, 'si');
    const translated = translateAround(
      xml,
      items.filter((_, index) => kept.has(index)),
      translate,
    );
    if (copied.length === 0) return translated;
    const copies = copied.map((index) => xml.slice(items[index].start, items[index].end)).join('');
    const end = findAll(translated, 'si').at(-1)?.end;
    const extended = translated.slice(0, end) + copies + translated.slice(end);
    return extended.replace(/(?<=\suniqueCount=["'])\d+/, `${items.length + copied.length}`);
  };
}

/** Leaves each cell whose words a formula, a list, a filter or a table reads as it is. */
export function prepareWorkbook(workbook: Package): Plan {
  const [main] = workbook.read('xl/workbook*.xml');
  const sheets = sheetsOf(main, workbook);
  const readCells = findReadCells(main, sheets, workbook);
  const cellsBySheet = sheets.map((sheet) => textCellsOf(sheet, readCells));
  const cells = cellsBySheet.flat();
  const strings = workbook.read('xl/sharedStrings*.xml').at(0);
  const count = findAll(strings?.xml ?? '', 'si').length;
  const stringsOf = (isRead: boolean): Set<number> =>
    new Set(
      cells.flatMap((cell) =>
        cell.isRead === isRead && cell.shared !== undefined && cell.shared < count
          ? cell.shared
          : [],
      ),
    );
  const [kept, free] = [stringsOf(true), stringsOf(false)];
  const copied = [...kept].filter((index) => free.has(index) && kept.delete(index));
  const copies = new Map<number | undefined, number>(
    copied.map((index, place) => [index, count + place]),
  );

  const editors = new Map<string, PartEditor>();
  if (strings !== undefined) editors.set(strings.name, stringsEditor(kept, copied));
  sheets.forEach(({ name }, index) => {
    const read = cellsBySheet[index].filter(
      ({ isRead, shared }) => isRead && (shared === undefined || copies.has(shared)),
    );
    editors.set(name, (xml, translate) =>
      translateAround(xml, read, translate, ({ shared }, cell) =>
        shared === undefined ? cell : cell.replace(/(?<=v>)\s*\d+/, `${copies.get(shared)}`),
      ),
    );
  });
  const keptCount = cells.filter(({ isRead }) => isRead).length;
  if (keptCount > 0) workbook.warn(keptCellsWarning(keptCount));
  return { editors };
}
