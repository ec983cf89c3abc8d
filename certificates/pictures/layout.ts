// The user's mesh as it is drawn, from the one that was claimed: on a map, whole, and with our cuts known.
import { cornersOfFace } from '../base/faces.js';
import { joined, pointAt } from '../base/mesh.js';
import { type Chart, faceOf, type Pieces } from '../base/options.js';
import type { FullFinding } from '../diagnose/findings.js';
import { boundsOf } from '../engine/shared/bounds.js';
import { endsOf, join, NONE, next, unpaired } from '../engine/shared/halfedges.js';
import type { Survey } from '../engine/survey/survey.js';
import { type Atlas, near, onMap, periodOf } from './atlas.js';
import { type Extent, extentOf } from './extent.js';

/** If a survey is of a projection, or has pieces of other faces. */
export interface Claim {
  readonly chart?: Chart;
  readonly pieces?: Pieces;
}

/** The triangles at the pole come last, so every half-edge keeps its number. */
export interface Layout extends Extent, Pick<Survey, 'corners' | 'twins' | 'same'> {
  readonly coords: Float64Array;
  readonly atlas?: Atlas;
  /** The ends of segments. */
  readonly outline: Uint32Array;
  readonly constraints: Uint32Array;
  /** 1 for each half-edge that is a cut through a face. */
  readonly cuts?: Uint8Array;
}

export function layoutOf(survey: Survey, { chart, pieces }: Claim): Layout {
  const whole = chart ? withFan(survey, chart.fan) : survey;
  const cuts = pieces && cutsOf(whole, pieces);
  const { corners, twins, same, mesh } = whole;
  const sides = unpaired(twins).filter((h) => !cuts?.[h]);
  return {
    corners,
    twins,
    same,
    cuts,
    outline: endsOf(whole, sides),
    constraints: mesh.constraints.slice(0, pieces && 2 * pieces.constraints),
    ...(chart ? mapped(whole, chart.degrees) : { coords: mesh.coords, ...extentOf(survey) }),
  };
}

/** With its coordinates on the map, and in one piece. */
export function placed(finding: FullFinding, atlas?: Atlas): FullFinding {
  if (atlas === undefined) return finding;
  const coordinates = finding.coordinates.map((p) => onMap(atlas, p));
  for (const p of coordinates) p[0] = near(p[0], coordinates[0][0], periodOf(atlas));
  return { ...finding, coordinates };
}

function withFan(survey: Survey, fan: Uint32Array): Survey {
  if (fan.length === 0) return survey;
  const corners = joined(
    survey.corners,
    fan.map((p) => survey.same[p]),
  );
  const twins = new Int32Array(corners.length).fill(NONE);
  twins.set(survey.twins);
  const open = new Map(unpaired(twins).map((h) => [`${corners[h]} ${corners[next(h)]}`, h]));
  for (let h = survey.corners.length; h < corners.length; h++)
    join(twins, h, open.get(`${corners[next(h)]} ${corners[h]}`) ?? NONE);
  return { ...survey, corners, twins };
}

/** By the face's own corners, since where faces overlap a cut may have no twin. */
function cutsOf({ corners, same }: Survey, pieces: Pieces): Uint8Array {
  const cuts = new Uint8Array(corners.length);
  for (let t = pieces.triangles; t < pieces.triangles + pieces.faceOf.length; t++) {
    const ring = cornersOfFace(pieces.faces, faceOf(pieces, t));
    const places = [0, 1, 2].map((i) => ring.findIndex((p) => same[p] === corners[3 * t + i]));
    for (let i = 0; i < 3; i++) {
      const apart = Math.abs(places[i] - places[(i + 1) % 3]);
      cuts[3 * t + i] = Number(apart !== 1 && apart !== ring.length - 1);
    }
  }
  return cuts;
}

function mapped(survey: Survey, degrees: Float64Array): Extent & Pick<Layout, 'coords' | 'atlas'> {
  const [west, south, east, north] = boundsOf(degrees);
  const from = west >= -180 && east <= 180 ? -180 : west >= 0 && east <= 360 ? 0 : Math.floor(west);
  const { middle, span } = longitudesOf(survey, degrees, from);
  const isPolar = south * north >= 0 && (span > 180 || Math.max(north, -south) > 85);
  const isRound = span === 360 && !isPolar;
  const atlas = {
    pole: isPolar ? Math.sign(south + north) : 0,
    meridian: middle,
    stretch: isRound ? 1 : Math.cos(((south + north) * Math.PI) / 360),
    from,
  };
  const coords = new Float64Array(degrees.length);
  for (let p = 0; 2 * p < coords.length; p++) coords.set(onMap(atlas, pointAt(degrees, p)), 2 * p);
  const framed = isRound ? Float64Array.of(from, -90, from + 360, 90) : coords;
  return { coords, atlas, ...extentOf({ ...survey, mesh: { ...survey.mesh, coords: framed } }) };
}

/** The longitudes that the mesh covers, to a degree: all but the widest stretch that no point or edge is in. */
function longitudesOf(
  { corners }: Survey,
  degrees: Float64Array,
  from: number,
): { middle: number; span: number } {
  const isCovered = new Uint8Array(360);
  const cover = (p: number, q: number): void => {
    if (Math.abs(degrees[2 * p + 1]) === 90 || Math.abs(degrees[2 * q + 1]) === 90) return;
    const start = degrees[2 * p];
    const end = near(degrees[2 * q], start);
    for (let k = Math.floor(Math.min(start, end)); k <= Math.max(start, end); k++)
      isCovered[(k + 1080) % 360] = 1;
  };
  for (let p = 0; 2 * p < degrees.length; p++) cover(p, p);
  for (let h = 0; h < corners.length; h++) cover(corners[h], corners[next(h)]);
  let [widest, last] = [0, 0];
  for (let k = 0, run = 0; k < 720; k++) {
    run = isCovered[k % 360] ? 0 : run + 1;
    if (run > widest) [widest, last] = [run, k];
  }
  const span = Math.max(0, 360 - widest);
  return { span, middle: widest === 0 ? from + 180 : near(last + 1 + span / 2, from + 180) };
}
