// Polygons on which triangulators have been known to fail.
import { type Dice, type Family, times } from './dice.js';
import type { Pair } from './input.js';
import { anywhere } from './places.js';
import { onCircle } from './point-families.js';

type Rings = (dice: Dice, size: number) => Pair[][];

function ring(...coords: number[]): Pair[] {
  return times(coords.length / 2, (k) => [coords[2 * k], coords[2 * k + 1]]);
}

const star: Rings = (dice, size) => {
  const depth = dice.pick([0, 0.5, 0.99]);
  return [times(size, (k) => onCircle(10 * (1 - dice.real(0, depth)), k / size))];
};

/** Holes in the cells of a grid, each 4 wide. Those that reach their cell's sides meet each other and the shell. */
function holed(isTouching: boolean): Rings {
  return (dice, size) => {
    const count = Math.max(1, Math.floor(size / 4) - 1);
    const columns = Math.ceil(Math.sqrt(count)) + dice.whole(0, 1);
    const rows = Math.ceil(count / columns) + dice.whole(0, 1);
    const cells = dice.shuffled(times(columns * rows, (k) => k)).slice(0, count);
    const holes = cells.map((cell, k) => {
      // More than a few touches would nearly always cut the inside in two.
      const reaches = isTouching && k < 6;
      const toward = dice.whole(0, 3);
      const reach = (side: number): number => (reaches && (side === toward || dice.chance(0.3)) ? 2 : 1);
      const hole = dice.chance(0.5)
        ? ring(-reach(0), 0, 0, reach(1), reach(2), 0, 0, -reach(3))
        : ring(-reach(0), -reach(0), -reach(1), reach(1), reach(2), reach(2), reach(3), -reach(3));
      if (dice.chance(0.4)) hole.splice(dice.whole(0, 3), 1);
      return hole.map(
        ([x, y]): Pair => [4 * (cell % columns) + 2 + x, 4 * Math.floor(cell / columns) + 2 + y],
      );
    });
    return [ring(0, 0, 4 * columns, 0, 4 * columns, 4 * rows, 0, 4 * rows), ...holes];
  };
}

/** Holes like the blades of a fan, which all meet at one point. */
const pinwheel: Rings = (dice, size) => {
  const [blades, isAtCorner] = [dice.whole(2, 2 + Math.floor(size / 6)), dice.chance(0.5)];
  const tip = (k: number): Pair => onCircle(8, ((isAtCorner ? 0.25 : 1) * k) / (2 * blades + 1));
  const low = isAtCorner ? 0 : -10;
  const holes = times(blades, (k): Pair[] => [[0, 0], tip(2 * k + 2), tip(2 * k + 1)]);
  return [ring(low, low, 10, low, 10, 10, low, 10), ...holes];
};

const collinearRuns: Rings = (dice, size) => {
  const corners = dice.pick([
    ring(0, 0, 6, 0, 6, 6, 0, 6),
    ring(0, 0, 9, 3, 3, 6),
    ring(0, 0, 6, 0, 6, 3, 3, 3, 3, 6, 0, 6),
  ]);
  const shell = corners.flatMap(([x, y], k) => {
    const [toX, toY] = corners[(k + 1) % corners.length];
    const steps = dice.whole(1, Math.ceil((1.5 * size) / corners.length));
    return times(steps, (step): Pair => [x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps]);
  });
  return dice.chance(0.3) ? [shell, ring(2, 1, 2, 2, 2.5, 1.5, 2.25, 1.25)] : [shell];
};

const spiral: Rings = (dice, size) => {
  const [perTurn, width] = [dice.pick([4, 5, 8, 12]), dice.pick([0.5, 0.9, 0.001])];
  const arm = (offset: number): Pair[] =>
    times(Math.max(3, Math.floor(size / 2)), (k) => onCircle(1 + offset + k / perTurn, k / perTurn));
  return [[...arm(width), ...arm(0).reverse()]];
};

const comb: Rings = (dice, size) => {
  const [teeth, width] = [Math.max(2, Math.floor(size / 4)), dice.pick([0.5, 0.999, 0.001])];
  const isEven = dice.chance(0.5);
  const top = times(teeth, (k) => {
    const height = isEven ? 5 : dice.whole(2, 9);
    return ring(k, 1, k, height, k + width, height, k + width, 1);
  });
  return [[...ring(0, 0, teeth - 1 + width, 0), ...top.flat().slice(1, -1).reverse()]];
};

function family(shape: Rings): Family {
  return (dice, size) => {
    const rings = shape(dice, size).map((corners) => {
      const start = dice.whole(0, corners.length - 1);
      return [...corners.slice(start), ...corners.slice(0, start)];
    });
    let count = 0;
    return {
      points: anywhere(dice, rings.flat()),
      rings: rings.map((corners) => corners.map(() => count++)),
    };
  };
}

export const POLYGON_FAMILIES: Readonly<Record<string, Family>> = {
  star: family(star),
  holes: family(holed(false)),
  'touching-holes': family(holed(true)),
  pinwheel: family(pinwheel),
  'collinear-runs': family(collinearRuns),
  spiral: family(spiral),
  comb: family(comb),
};
