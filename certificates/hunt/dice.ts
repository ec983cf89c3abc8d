// The random choices that inputs are made of, drawn from fast-check's generator.
import type { Random } from 'fast-check';
import type { HuntInput } from './input.js';

/** Makes an input of about `size` points. One that turns out invalid is thrown away. */
export type Family = (dice: Dice, size: number) => HuntInput;

export function times<T>(count: number, make: (k: number) => T): T[] {
  return Array.from({ length: count }, (_, k) => make(k));
}

export class Dice {
  constructor(private readonly random: Random) {}

  /** Both ends are included. */
  whole(least: number, most: number): number {
    return this.random.nextInt(least, most);
  }

  real(least = 0, most = 1): number {
    return least + (most - least) * (this.whole(0, 2 ** 30 - 1) / 2 ** 30);
  }

  chance(probability: number): boolean {
    return this.real() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.whole(0, items.length - 1)];
  }

  powerOfTen(least: number, most: number): number {
    return Number(`1e${this.whole(least, most)}`);
  }

  shuffled<T>(items: readonly T[]): T[] {
    return items
      .map((item) => ({ item, key: this.real() }))
      .sort((first, second) => first.key - second.key)
      .map(({ item }) => item);
  }

  /** Mostly small, so that a slow program gets many runs; some faults need hundreds of points. */
  size(): number {
    const roll = this.real();
    return roll < 0.7 ? this.whole(4, 16) : roll < 0.96 ? this.whole(17, 64) : this.whole(65, 300);
  }
}
