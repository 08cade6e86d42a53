import type { Json, PathSegment, XdrType } from '@xdray/codec';
import { Op, type Entry, type FlatLayout } from '@xdray/codec/layout';
import { namesOf, paddingAfter, selectorLabel, type Field, type Shape } from '@xdray/codec/schema';
import { buildValue, checkLength } from '@xdray/codec/values';
import { sizeChange, wordChange, type Change } from '../edit/splice.ts';
import { NodeBase, type Members, type NodeContext, type TreeNode } from './node.ts';

/** A row for an XDR value. An optional that is present shares its row with its value. */
export class ValueNode extends NodeBase {
  readonly kind = 'value';
  readonly layout: FlatLayout;
  /** Its node in the layout. */
  readonly outer: number;
  /** The same, or for a present optional the node of its value. */
  readonly inner: number;
  /** Its declaration, unless it is an item or begins a layout. */
  readonly field: Field | undefined;
  #children: ArrayLike<number> | undefined;

  constructor(context: NodeContext, layout: FlatLayout, outer = 0, field?: Field) {
    super(context, layout.startOf(outer), layout.endOf(outer));
    this.layout = layout;
    this.outer = outer;
    this.inner = layout.unwrap(outer);
    this.field = field;
  }

  /** As declared, with its `*`. */
  get type(): XdrType {
    return this.layout.typeOf(this.outer);
  }

  /** Of the value itself: for a present optional, of what it holds. */
  get entry(): Entry {
    return this.layout.entryOf(this.inner);
  }

  get shape(): Shape {
    return this.entry.shape;
  }

  /** All names of the value's type, outermost typedef first. */
  get typeNames(): string[] {
    const names = namesOf(this.type);
    return this.inner === this.outer ? names : [...names, ...namesOf(this.entry.type)];
  }

  /** For an optional, whether it is present; undefined for all else. */
  get present(): boolean | undefined {
    const { layout, outer } = this;
    return layout.entryOf(outer).op === Op.optional ? layout.nextOf(outer) > outer + 1 : undefined;
  }

  /** Whether it was read to its end. */
  get whole(): boolean {
    return this.layout.isWhole(this.outer);
  }

  /** The struct, union or array that it is part of. */
  get owner(): ValueNode | undefined {
    return this.outer > 0 && this.parent?.kind === 'value' ? this.parent : undefined;
  }

  get isDiscriminant(): boolean {
    return this.position === 0 && this.owner?.shape.kind === 'union';
  }

  /** Where the value begins in `source.bytes`, after any presence flag. */
  get valueFrom(): number {
    return this.layout.startOf(this.inner);
  }

  /** The first word: an int, a bool, an enum, a discriminant, a count or a length. */
  get word(): number | undefined {
    if (this.to - this.valueFrom < 4) return undefined;
    const { op, parts } = this.entry;
    const kind = op === Op.union ? parts[0]!.op : op;
    const word = this.layout.wordOf(this.inner);
    return kind === Op.int || kind === Op.enum ? word : word >>> 0;
  }

  /** The name of an enum's member or of a union's discriminant, or else its number. */
  get selector(): string | undefined {
    const { word, shape } = this;
    if (word === undefined) return undefined;
    return selectorLabel(shape.kind === 'union' ? shape.discriminant.type : shape, word);
  }

  /** A union's arm, unless it is void. */
  get arm(): ValueNode | undefined {
    return this.shape.kind === 'union' && this.childCount > 1
      ? (this.childAt(1) as ValueNode)
      : undefined;
  }

  /** Where a string's or opaque's own bytes begin in `source.bytes`. */
  get dataFrom(): number {
    return this.valueFrom + (this.entry.op === Op.fixedOpaque ? 0 : 4);
  }

  /** The bytes of a string or opaque, without length and padding, as far as the input goes. */
  get data(): Uint8Array | undefined {
    const length = this.#dataLength;
    if (length === undefined) return undefined;
    const { dataFrom, to } = this;
    return this.source.bytes.subarray(Math.min(dataFrom, to), Math.min(dataFrom + length, to));
  }

  get missing(): number | undefined {
    const { data } = this;
    return data && this.#dataLength! - data.length;
  }

  /** As `decode` gives it; undefined when it is not whole. */
  value(): unknown {
    return this.whole ? buildValue(this.layout, this.outer, false) : undefined;
  }

  json(): Json | undefined {
    return this.whole ? (buildValue(this.layout, this.outer, true) as Json) : undefined;
  }

  is(typeName: string): boolean {
    return this.typeNames.includes(typeName);
  }

  /** What an opaque holds, if a lens or the user opens it. */
  get members(): Members | undefined {
    return this.shape.kind === 'opaque' || this.shape.kind === 'string'
      ? this.shared.contentsOf(this)
      : undefined;
  }

  override get childCount(): number {
    return this.#layoutChildren.length || super.childCount;
  }

  override childAt(position: number): TreeNode {
    const { layout, inner, shared, source } = this;
    const node = this.#layoutChildren[position];
    if (node === undefined) return super.childAt(position);
    const field = layout.fieldOf(inner, position);
    return new ValueNode(
      { shared, source, parent: this, segment: field?.name ?? position, position },
      layout,
      node,
      field,
    );
  }

  /** The row of a node of this one's layout; this must be the layout's root. */
  rowOf(node: number): ValueNode {
    const descend = (row: ValueNode, step: { parent: number; position: number }): ValueNode =>
      step.parent === row.inner ? (row.childAt(step.position) as ValueNode) : row;
    return this.layout.descentTo(node).reduce(descend, this);
  }

  refit(changes: Change[], counted: number): Change[] {
    const { data, dataFrom, entry } = this;
    const growth = sizeChange(changes) - counted;
    if (!data || growth === 0) return changes;
    const length = this.#dataLength! + growth;
    if (growth > 0 || entry.op === Op.fixedOpaque)
      checkLength(entry, length, 'byte', ` in ${this.label}`);
    const padding = {
      from: dataFrom + data.length,
      to: this.to,
      bytes: new Uint8Array(paddingAfter(length)),
    };
    return [
      wordChange(this.valueFrom, length),
      ...changes,
      ...(growth % 4 && this.whole ? [padding] : []),
    ];
  }

  protected override positionOf(segment: PathSegment): number {
    return this.members?.positionOf(segment) ?? this.layout.positionOf(this.inner, segment);
  }

  protected override positionAt(inputOffset: number): number {
    return (
      this.members?.positionAt(inputOffset) ??
      this.layout.positionAt(this.inner, this.source.local(inputOffset))
    );
  }

  /** What the spec or the length word gives for a string or opaque; undefined for all else. */
  get #dataLength(): number | undefined {
    const { op, length } = this.entry;
    if (op === Op.fixedOpaque) return length;
    return op === Op.opaque || op === Op.string ? (this.word ?? 0) : undefined;
  }

  get #layoutChildren(): ArrayLike<number> {
    return (this.#children ??= this.layout.childrenOf(this.inner));
  }
}
