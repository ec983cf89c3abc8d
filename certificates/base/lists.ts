// Typed arrays that grow, for lists whose length is not known ahead.

type Items = Float64Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;

/** The two kinds are separate classes so that each `push` sees one type of array, and stays fast. */
export class IndexList {
  private items = new Uint32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = doubled(this.items, Uint32Array);
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index];
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** A view, good until the next push. */
  view(): Uint32Array {
    return this.items.subarray(0, this.length);
  }
}

export class NumberList {
  private items = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = doubled(this.items, Float64Array);
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index];
  }

  /** A view, good until the next push. */
  view(): Float64Array {
    return this.items.subarray(0, this.length);
  }
}

function doubled<T extends Items>(items: T, kind: new (length: number) => T): T {
  const larger = new kind(2 * items.length);
  larger.set(items);
  return larger;
}
