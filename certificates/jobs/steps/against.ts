// Joins a mesh and its input into one claim: the points and constraints of both, and the input's region.
import { FlipcertError, inFile } from '../../base/errors.js';
import { joined, typedConstraints, typedMesh } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Numbering, RequireOptions, Settings } from '../../base/options.js';
import { note, prefixed, type Remark } from '../../base/remarks.js';
import { flattened, type MeshLike } from '../../base/shapes.js';
import { counted } from '../../base/words.js';
import { rimOf } from '../../engine/segments/region.js';
import { allDistinct } from '../../engine/shared/equal-points.js';
import { type Admitted, admitMesh } from './admit.js';
import { build, type Chosen, chooseRegion } from './construct.js';
import {
  admitDrawing,
  type DrawingLike,
  requireOutlineFor,
  type TypedDrawing,
  typedDrawing,
} from './drawing.js';
import { merged } from './merge.js';
import { ringsOf } from './rings.js';

export interface AgainstOptions {
  /** The mesh is to be a triangulation of this, taken as `triangulate` takes it. A file brings its own numbering. */
  readonly against: DrawingLike & { readonly numbering?: Numbering; readonly name?: string };
  /** As for `triangulate`. */
  readonly fill?: Fill;
}

export type Asks = RequireOptions & Partial<AgainstOptions>;

/** A mesh alone, or with its input. */
export function admit(given: MeshLike, options?: Asks): Admitted {
  const against = options?.against;
  return against === undefined ? admitMesh(given, options) : admitAgainst(given, { ...options, against });
}

function admitAgainst(given: MeshLike, options: RequireOptions & AgainstOptions): Admitted {
  const { against, domain: asked, fill, onProgress } = options;
  const { numbering = {}, name = 'the input' } = against ?? {};
  const { drawing, rings, chosen, input, remarks } = inFile(name, () => {
    // Points in the plane need no turning, whichever plane the mesh is in.
    const plane = options.plane && flattened(against).z ? options.plane : undefined;
    const admitted = admitDrawing(against, { plane, numbering, onProgress });
    const drawing = typedDrawing(admitted.input);
    const bounded = drawing.hadPolygons || drawing.outline.length + drawing.holes.length > 0;
    const settings: Settings = { ...admitted.settings, domain: asked ?? (bounded ? 'outline' : 'hull') };
    requireOutlineFor(fill, settings);
    const rings = ringsOf(admitted.input, fill);
    const chosen = settings.domain === 'outline' ? regionOf(drawing, settings, fill) : undefined;
    return { ...admitted, drawing, rings, chosen };
  });

  const admitted = admitMesh(given, { ...options, domain: asked ?? (chosen ? 'outline' : 'hull') });
  const { mesh, settings } = admitted;
  const { coords, placeOf, pointOf, addedPoints } = merged(mesh.coords, input.coords);
  const placed = (list: Uint32Array): Uint32Array => list.map((p) => placeOf[p]);
  const own = typedConstraints(mesh);
  const wanted = chosen?.constraints ?? drawing.constraints;
  const boundary = chosen && placed(rimOf(chosen.laid, chosen.kept));
  const isNew = ({ level, code }: Remark): boolean =>
    level === 'warning' || admitted.remarks.every((own) => own.code !== code);
  const beyond = [...(chosen?.remarks ?? []), ...remarks.filter(isNew)];
  return {
    ...admitted,
    addedPoints,
    mesh: {
      ...mesh,
      coords,
      z: undefined,
      // Its indices must be of its own points, and not of those that the input adds.
      triangles: coords === mesh.coords ? mesh.triangles : typedMesh(mesh, true).triangles,
      constraints: joined(own, placed(wanted)),
      region: chosen?.isParity && rings ? placed(rings) : boundary?.slice(),
    },
    settings: {
      ...settings,
      input: {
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
    remarks: [
      ...admitted.remarks,
      ...beyond.map((remark) => prefixed(`${name}: `, remark)),
      ...(addedPoints > 0
        ? [
            note('added-points', {
              count: addedPoints,
            })`the mesh has ${counted(addedPoints, 'point')} that the input lacks`,
          ]
        : []),
    ],
  };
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
