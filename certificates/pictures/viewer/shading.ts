// The ways to colour a mesh's triangles, each with its key.
import { roughly } from '../../base/words.js';
import { near, periodOf } from '../atlas.js';
import { rounded } from '../digits.js';
import type { Plot } from '../plot.js';
import { colour, mixed } from './raster.js';

export interface Shading {
  readonly name: string;
  readonly palette: Int32Array;
  /** Sets at[2], at[5] and at[8] to places in the palette, for the corners of a slot. */
  shade(slot: number, at: Float64Array): void;
  /** Colours and what they stand for. If `isRamp`, so do those between. */
  readonly key: readonly (readonly [colour: number, text: string])[];
  readonly isRamp?: boolean;
  /** It is of the mesh after all its flips. */
  readonly afterFlips?: boolean;
}

const LEVELS = 256;
const LIGHTS = 32;
const GROUND = [
  colour(94, 160, 140),
  colour(160, 198, 136),
  colour(238, 226, 160),
  colour(214, 170, 120),
  colour(246, 236, 228),
];
const FALL_TO_RISE = [colour(66, 134, 196), colour(243, 243, 240), colour(224, 130, 20)];
const REGIONS = [
  0xa6cee3, 0xfdd49e, 0xb8e0a8, 0xe3c4e8, 0xfff3a6, 0xf7b8b4, 0x9fe0d8, 0xd9c7a9, 0xc2c6f0, 0xdcdcdc,
].map((hex) => colour(hex >> 16, (hex >> 8) & 255, hex & 255));
const MOST_IN_KEY = 20;

function ramp(stops: readonly number[], level: number): number {
  const place = (level / LEVELS) * (stops.length - 1);
  return mixed(stops[Math.floor(place)], stops[Math.floor(place) + 1], Math.round(256 * (place % 1)));
}

/** The middle of an entry, so that rounding between the corners stays in it. */
function evenly(at: Float64Array, entry: number): void {
  at[2] = at[5] = at[8] = entry + 0.5;
}

export function shadingsOf(plot: Plot): Shading[] {
  const { z, regions, rises } = plot;
  return [
    {
      name: 'plain',
      palette: Int32Array.of(colour(236, 237, 234)),
      shade: (_, at) => evenly(at, 0),
      key: [],
    },
    ...(z ? [byHeight(plot, z)] : []),
    ...(regions ? [byRegion(plot, regions)] : []),
    ...(rises ? [byRise(rises)] : []),
  ];
}

function rangeOf(values: Float64Array): [low: number, high: number] {
  let low = values[0];
  let high = low;
  for (let k = 0; k < values.length; k++) {
    low = Math.min(low, values[k]);
    high = Math.max(high, values[k]);
  }
  return [low, high];
}

/** Lit from the top left. Heights are stretched to a quarter of the mesh's width, whatever their unit. */
function byHeight(
  { coords, corners, firstPieces, atlas, extent: [[left, bottom], [right, top]] }: Plot,
  z: Float64Array,
): Shading {
  const [low, high] = rangeOf(z);
  const size = Math.max(right - left, top - bottom);
  const level = (p: number): number => (z[p] - low) / (high - low) || 0;
  const period = periodOf(atlas);
  const shade = (slot: number, at: Float64Array): void => {
    // A face has one light, or the cuts would show.
    const lit = firstPieces?.[slot] ?? slot;
    const a = corners[3 * lit];
    const b = corners[3 * lit + 1];
    const c = corners[3 * lit + 2];
    const bx = near(coords[2 * b] - coords[2 * a], 0, period) / size;
    const by = (coords[2 * b + 1] - coords[2 * a + 1]) / size;
    const cx = near(coords[2 * c] - coords[2 * a], 0, period) / size;
    const cy = (coords[2 * c + 1] - coords[2 * a + 1]) / size;
    const bz = (level(b) - level(a)) / 4;
    const cz = (level(c) - level(a)) / 4;
    const east = by * cz - bz * cy;
    const north = bz * cx - bx * cz;
    const up = bx * cy - by * cx;
    const light = ((north - east) / 2 + up * Math.SQRT1_2) / Math.sqrt(east * east + north * north + up * up);
    const row = LEVELS * Math.round((LIGHTS - 1) * Math.min(1, Math.max(0, light || 0))) + 1;
    at[2] = row + (LEVELS - 2) * level(corners[3 * slot]);
    at[5] = row + (LEVELS - 2) * level(corners[3 * slot + 1]);
    at[8] = row + (LEVELS - 2) * level(corners[3 * slot + 2]);
  };
  const palette = new Int32Array(LEVELS * LIGHTS).map((_, k) =>
    mixed(ramp(GROUND, k % LEVELS), 0, Math.round(120 * (1 - Math.floor(k / LEVELS) / (LIGHTS - 1)) ** 1.5)),
  );
  const label = (k: number): string =>
    k % 2 === 1 ? '' : String(rounded(low + ((high - low) * k) / (GROUND.length - 1), (high - low) / 10));
  return { name: 'height', palette, shade, key: GROUND.map((stop, k) => [stop, label(k)]), isRamp: true };
}

function byRegion({ regionNames }: Plot, regions: Uint32Array): Shading {
  return {
    name: 'region',
    palette: Int32Array.from(REGIONS),
    shade: (slot, at) => evenly(at, regions[slot] % REGIONS.length),
    key: regionNames.slice(0, MOST_IN_KEY).map((name, k) => [REGIONS[k % REGIONS.length], name]),
  };
}

function byRise(rises: Float64Array): Shading {
  const most = Math.max(...rangeOf(rises).map(Math.abs));
  const labels = [`falls ${roughly(most)}`, '0', `rises ${roughly(most)}`];
  return {
    name: 'change in height',
    palette: new Int32Array(LEVELS).map((_, level) => ramp(FALL_TO_RISE, level)),
    shade: (slot, at) => evenly(at, LEVELS / 2 + Math.round((LEVELS / 2 - 1) * (rises[slot] / most || 0))),
    key: FALL_TO_RISE.map((stop, k) => [stop, labels[k]]),
    isRamp: true,
    afterFlips: true,
  };
}
