import type { Flow } from '../flow.js';
import type { Wrapper } from '../paragraph/pieces.js';
import { closeField, fieldKind } from './fields.js';
import type { ElementTraits } from './vocabulary.js';

/** Far above the identifiers that programs give to tracked changes. */
const FIRST_NEW_ID = 1e9;

/** What the elements inside a run's or a control's properties say of it. */
export type Signs = Pick<ElementTraits, 'role' | 'translate' | 'like'>;

/** A flow of paragraphs: the part's own, or that of a note or a text box inside a paragraph. */
export class Story {
  inParagraph = false;
  /** The open run's tags and properties; and those with the tags of its open text element. */
  run: Wrapper | undefined;
  textRun: Wrapper | undefined;
  /** The text so far of a run that is left alone. */
  keptText: string | undefined;
  signs: Signs = {};
  private keptLike: Signs['like'];
  /** Deleted text, which waits to see whether an insertion replaces it. */
  private deletion = '';
  /** The instruction of each open field. */
  private readonly fields: string[] = [];
  /** The signs of each open content control. */
  private readonly controls: Signs[] = [];

  constructor(readonly flow: Flow) {}

  /** An element from inside a run gets a run of its own, so that it can go anywhere. */
  addWhole(name: string, { role, like }: ElementTraits, element: string, signs: Signs): void {
    const { flow, run } = this;
    const markup = run ? run.open + element + run.close : element;
    if (role === 'properties') this.addProperties(element, signs);
    else if (role === 'instruction') this.addInstruction(markup, element.replace(/<[^>]*>/g, ''));
    else if (role === 'field-start') this.openField(markup);
    else if (role === 'field-end') this.closeField(markup);
    else if (role === 'range-start') flow.open(name, markup, 'range');
    else if (role === 'range-end') flow.close(name, markup, 'range');
    else if (role === 'deletion') this.deletion += markup;
    else if (role === 'break') flow.boundary(markup);
    else if (role === 'word') flow.addWord(markup, like ?? 'unknown');
    else if (role !== 'stale') flow.add(role === 'mark' ? 'mark' : 'object', markup);
  }

  /** The spaces at its edges still part it from the words beside it. */
  addKeptText(): void {
    const [, before = '', words = '', after = ''] =
      /^(\s*)(.*\S)?(\s*)$/s.exec(this.keptText ?? '') ?? [];
    if (before !== '') this.flow.add('text', before, this.textRun);
    if (words !== '') this.flow.addWord(words, this.keptLike, this.textRun);
    if (after !== '') this.flow.add('text', after, this.textRun);
    if (this.keptText !== undefined) this.keptText = '';
  }

  settleDeletion(): void {
    if (this.deletion !== '') this.flow.add('mark', this.deletion);
    this.deletion = '';
  }

  /** What it replaces moves with it. If the rules part its words, each part is a change of its own. */
  openInsertion(name: string, tag: string): void {
    const reopen = (part: number): string =>
      tag.replace(
        /(?<=\bid=["'])\d+/,
        (id) => `${FIRST_NEW_ID + ((Number(id) * 100 + part) % FIRST_NEW_ID)}`,
      );
    this.flow.open(name, this.deletion + tag, 'exact', reopen);
    this.deletion = '';
  }

  openField(markup: string, instruction = ''): void {
    this.fields.push(instruction);
    this.flow.open('field', markup, fieldKind(instruction) === 'link' ? 'link' : 'exact');
  }

  closeField(markup: string): void {
    closeField(this.flow, 'field', markup, fieldKind(this.fields.pop() ?? ''));
  }

  openControl(tag: string): void {
    this.controls.push({});
    this.flow.open('control', tag, 'exact');
  }

  /** A control that shows an item of a list, or a value that is kept elsewhere, is translated alone. */
  closeControl(markup: string): void {
    const { flow } = this;
    const { role, translate } = this.controls.pop() ?? {};
    if (role === undefined && translate !== false) return flow.close('control', markup);
    const control = flow.takeElement(
      'control',
      markup,
      translate === false ? 'kept' : 'translated',
    );
    if (control !== undefined && role === 'break') flow.boundary(control);
    else if (control !== undefined) flow.addWord(control, 'unknown');
  }

  private addProperties(element: string, signs: Signs): void {
    const { run, controls } = this;
    if (run === undefined) {
      if (controls.length > 0) controls.push({ ...controls.pop(), ...signs });
      return this.flow.extendOpening(element);
    }
    this.run = { ...run, open: run.open + element };
    if (signs.translate === false) [this.keptText, this.keptLike] = ['', signs.like];
  }

  private addInstruction(markup: string, text: string): void {
    const instruction = (this.fields.pop() ?? '') + text;
    this.fields.push(instruction);
    this.flow.extendOpening(markup, fieldKind(instruction) === 'link' ? 'link' : undefined);
  }
}
