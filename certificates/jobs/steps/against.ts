// Joins a mesh and its input into one claim: the points and constraints of both, and the input's region.

import { FlipcertError, inFile, inputError } from '../../base/errors.js';
import { joined, type Provenance, typedConstraints, typedMesh } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Numbering, RequireOptions, Settings } from '../../base/options.js';
import { fault, note, option, prefixed, type Remark } from '../../base/remarks.js';
import { flattened, type MeshLike } from '../../base/shapes.js';
import { quoted } from '../../base/words.js';
import { rimOf } from '../../engine/segments/region.js';
import { allDistinct } from '../../engine/shared/equal-points.js';
import { type Admitted, admitAsGiven, admitMesh, forKernel } from './admit.js';
import { build, type Chosen, chooseRegion } from './construct.js';
import {
  admitDrawing,
  type DrawingLike,
  requireOutlineFor,
  type TypedDrawing,
  typedDrawing,
} from './drawing.js';
import { smallerHull } from './hull.js';
import { merged } from './merge.js';
import { ringsOf, sidesOf } from './rings.js';

export interface AgainstOptions {
  /** The mesh is to be a triangulation of this, taken as `triangulate` takes it. A file brings its own numbering. */
  readonly against: DrawingLike & { readonly numbering?: Numbering; readonly name?: string };
  /** As for `triangulate`. */
  readonly fill?: Fill;
}

export interface StrictOptions {
  /** With `against`: further points, other heights and mixed winding are faults, and the mesh's own constraints excuse nothing. */
  readonly strict?: boolean;
}

export type Asks = RequireOptions & Partial<AgainstOptions> & StrictOptions;

const LEFT_OUT = [
  'not-read',
  'unread-member',
  'unread-geometries',
  'empty-rings',
  'lines-left-out',
  'points-left-out',
  'dropped-constraints',
];

/** Whether a note tells of something in an input that no mesh is then held to. Beside a pass, that is a warning. */
export function isOfLoss({ level, code, particulars }: Remark): boolean {
  return level === 'note' && LEFT_OUT.includes(code) && particulars.hasLists !== false;
}

export function requireInputFor({ strict, against }: { strict?: boolean; against?: unknown }): void {
  if (strict && against === undefined)
    throw inputError(fault('strict-needs-input')`${option('strict')} needs ${option('against')}`);
}

/** A mesh alone, or with its input. */
export function admit(given: MeshLike, options?: Asks): Admitted {
  const against = options?.against;
  requireInputFor(options ?? {});
  return against === undefined
    ? admitMesh(given, options)
    : forKernel(admitAgainst(given, { ...options, against }), options);
}

function admitAgainst(given: MeshLike, options: Asks & AgainstOptions): Admitted {
  const { against, domain: asked, fill, onProgress, strict = false } = options;
  const { numbering = {}, name = 'the input' } = against ?? {};
  const { drawing, rings, chosen, input, remarks } = inFile(name, () => {
    // Points in the plane need no turning, whichever plane the mesh is in.
    const plane = options.plane && flattened(against).z ? options.plane : undefined;
    const admitted = admitDrawing(against, { sphere: false, plane, numbering, onProgress });
    const drawing = typedDrawing(admitted.input);
    const bounded = drawing.hadPolygons || drawing.outline.length + drawing.holes.length > 0;
    const settings: Settings = { ...admitted.settings, domain: asked ?? (bounded ? 'outline' : 'hull') };
    requireOutlineFor(fill, settings);
    const rings = ringsOf(admitted.input, fill);
    const chosen = settings.domain === 'outline' ? regionOf(drawing, settings, fill) : undefined;
    return { ...admitted, drawing, rings, chosen };
  });

  const admitted = admitAsGiven(given, { ...options, domain: asked ?? (chosen ? 'outline' : 'hull') });
  const { mesh, settings } = admitted;
  const { coords, placeOf, pointOf, added } = merged(mesh.coords, input.coords);
  const placed = (list: Uint32Array): Uint32Array => list.map((p) => placeOf[p]);
  const own = typedConstraints(mesh);
  const wanted = chosen?.constraints ?? drawing.constraints;
  const mayReachOut =
    chosen === undefined && added.length > 0 && (mesh.triangles?.length !== 0 || mesh.otherFaces);
  const hull = mayReachOut ? smallerHull(Float64Array.from(coords), placeOf, added) : undefined;
  const sides = hull && Uint32Array.from(hull.length < 3 ? [] : sidesOf([hull]));
  const boundary = chosen ? placed(rimOf(chosen.laid, chosen.kept)) : sides;
  const isNew = ({ level, code }: Remark): boolean =>
    level === 'warning' || admitted.remarks.every((own) => own.code !== code);
  const ofFile =
    ('format' in against ? (against as Provenance).remarks?.filter(isOfLoss) : unreadLists(against)) ?? [];
  const beyond = [
    ...(chosen?.remarks ?? []),
    ...ofFile,
    ...remarks.filter((remark) => !isOfLoss(remark) && isNew(remark)),
  ].map((remark): Remark => (isOfLoss(remark) ? { ...remark, level: 'warning' } : remark));
  return {
    ...admitted,
    mesh: {
      ...mesh,
      coords,
      z: mesh.z && heightsOf(mesh.z, input.z, pointOf),
      // Its indices must be of its own points, and not of those that the input adds.
      triangles: coords === mesh.coords ? mesh.triangles : typedMesh(mesh, true).triangles,
      constraints: joined(own, placed(wanted)),
      region: chosen?.isParity && rings ? placed(rings) : boundary?.slice(),
    },
    settings: {
      ...settings,
      domain: boundary ? 'outline' : 'hull',
      input: {
        domain: settings.domain,
        strict,
        placeOf,
        added,
        heights: { ofMesh: mesh.z, ofInput: input.z },
        meshPoints: mesh.coords.length / 2,
        meshConstraints: own.length / 2,
        pointOf,
        constraintOf: new Uint32Array(wanted.length / 2).map((_, c) =>
          chosen ? (chosen.sources[c] ?? c) : c,
        ),
        numbering,
        boundary,
      },
    },
    remarks: [...admitted.remarks, ...beyond.map((remark) => prefixed(`${name}: `, remark))],
  };
}

/** The points that the mesh lacks have the input's. */
function heightsOf(
  own: ArrayLike<number>,
  given: ArrayLike<number> | undefined,
  pointOf: Int32Array,
): ArrayLike<number> {
  return own.length === pointOf.length
    ? own
    : Float64Array.from(pointOf, (q, p) => own[p] ?? given?.[q] ?? 0);
}

/** With those of a mesh, and those that Delaunator and d3 derive from theirs. */
const READ =
  /^(_.*|coords|points|constraints|holes|outline|polygons|rings|triangles|halfedges|hull|inedges|collinear|groups)$/;

function unreadLists(input: object): Remark[] {
  return Object.entries(input)
    .filter(([member, value]) => !READ.test(member) && typeof value === 'object' && value?.length > 0)
    .map(
      ([member]) =>
        note('unread-member', {
          member,
        })`the member ${quoted(member)} is not read: segments that must be kept are called "constraints"`,
    );
}

/** The ends of the segments are nearly always enough to find it. Otherwise all points are taken, as `triangulate` does. */
function regionOf(drawing: TypedDrawing, settings: Settings, fill?: Fill): Chosen {
  const { coords, constraints, outline, polygons } = drawing;
  const isEnd = new Uint8Array(coords.length / 2);
  for (const list of [constraints, outline, ...polygons.flat()])
    for (let k = 0; k < list.length; k++) isEnd[list[k]] = 1;
  const ends = allDistinct(isEnd.length).same.filter((p) => isEnd[p] === 1);
  try {
    if (fill !== 'hull') return chooseRegion(drawing, build(coords, settings, ends), settings, fill);
  } catch (error) {
    if (!(error instanceof FlipcertError && error.code === 'input')) throw error;
  }
  return chooseRegion(drawing, build(coords, settings), settings, fill);
}
