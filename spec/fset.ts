// Finite sets (section 6.1): a predicate, and a list that covers it. The list may hold more, and repeats.

export interface fset<T> {
  readonly prd: (element: T) => boolean;
  /** The covering list, made as it is read. */
  readonly fs_enum: () => Iterable<T>;
  /** How long that list is. */
  readonly length: bigint;
}

export function fs_of_list<T>(list: readonly T[], equal: (a: T, b: T) => boolean = Object.is): fset<T> {
  return { prd: (a) => list.some((b) => equal(a, b)), fs_enum: () => list, length: BigInt(list.length) };
}

export function fs_product<A, B>(left: fset<A>, right: fset<B>): fset<readonly [A, B]> {
  return {
    prd: ([a, b]) => left.prd(a) && right.prd(b),
    *fs_enum() {
      for (const a of left.fs_enum()) for (const b of right.fs_enum()) yield [a, b];
    },
    length: left.length * right.length,
  };
}

export type Sum<A, B> = { readonly inl: A } | { readonly inr: B };

export function fs_sum<A, B>(left: fset<A>, right: fset<B>): fset<Sum<A, B>> {
  return {
    prd: (element) => ('inl' in element ? left.prd(element.inl) : right.prd(element.inr)),
    *fs_enum() {
      for (const inl of left.fs_enum()) yield { inl };
      for (const inr of right.fs_enum()) yield { inr };
    },
    length: left.length + right.length,
  };
}

/** A subset keeps the list that covers the whole. */
export function fs_inclusion<T>(whole: fset<T>, prd: (element: T) => boolean): fset<T> {
  return { ...whole, prd: (element) => whole.prd(element) && prd(element) };
}

/** The inverse image by f, which `inverse` shows to be an injection: inverse(f(a)) is a. */
export function fs_inverse_image<A, B>(image: fset<B>, f: (a: A) => B, inverse: (b: B) => A): fset<A> {
  return {
    prd: (a) => image.prd(f(a)),
    *fs_enum() {
      for (const b of image.fs_enum()) yield inverse(b);
    },
    length: image.length,
  };
}

export function fs_fixed_lists<T>(elements: fset<T>, size: number): fset<readonly T[]> {
  // Lists are made by halves, so that generators nest only as deep as the logarithm of their size.
  function* lists(count: number): Iterable<readonly T[]> {
    if (count === 0) yield [];
    else if (count === 1) for (const element of elements.fs_enum()) yield [element];
    else
      for (const front of lists(count >> 1))
        for (const back of lists(count - (count >> 1))) yield [...front, ...back];
  }
  return {
    prd: (list) => list.length === size && list.every(elements.prd),
    fs_enum: () => lists(size),
    length: elements.length ** BigInt(size),
  };
}

export function fs_bounded_lists<T>(elements: fset<T>, bound: number): fset<readonly T[]> {
  const bySize = Array.from({ length: bound + 1 }, (_, size) => fs_fixed_lists(elements, size));
  return {
    prd: (list) => list.length <= bound && bySize[list.length].prd(list),
    *fs_enum() {
      for (const lists of bySize) yield* lists.fs_enum();
    },
    length: bySize.reduce((total, lists) => total + lists.length, 0n),
  };
}

/** A list without duplicates is no longer than the list that covers its elements. */
export function fs_nodup_lists<T>(
  elements: fset<T>,
  equal: (a: T, b: T) => boolean = Object.is,
): fset<readonly T[]> {
  const distinct = (list: readonly T[]): boolean =>
    list.every((a, at) => list.findIndex((b) => equal(a, b)) === at);
  return fs_inclusion(fs_bounded_lists(elements, Number(elements.length)), distinct);
}
