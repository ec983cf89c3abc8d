// Joins a mesh and its input into one claim: the points and constraints of both, and the input's region.
import { compare } from '../../../kernel/index.js';
import { FlipcertError, inFile, internalError } from '../../base/errors.js';
import { coordsOf, joined, typedConstraints, typedCoords, typedMesh } from '../../base/mesh.js';
import type { CheckOptions, Numbering, Settings } from '../../base/options.js';
import { flattened, type MeshLike } from '../../base/shapes.js';
import { counted } from '../../base/words.js';
import { commonPoints } from '../../diagnose/geometry.js';
import type { Fill } from '../../engine/segments/fill.js';
import { rimOf } from '../../engine/segments/region.js';
import { allDistinct } from '../../engine/shared/equal-points.js';
import { type Admitted, admitMesh } from './admit.js';
import { build, type Chosen, chooseRegion } from './construct.js';
import { admitDrawing, type DrawingLike, fillOf, type TypedDrawing, typedDrawing } from './drawing.js';
import { ringsOf } from './rings.js';

export interface AgainstOptions {
  /** The mesh is to be a triangulation of this, taken as `triangulate` takes it. A file brings its own numbering. */
  readonly against: DrawingLike & { readonly numbering?: Numbering; readonly name?: string };
  /** As for `triangulate`. */
  readonly fill?: Fill;
}

export function admitAgainst(
  given: MeshLike,
  options: CheckOptions & AgainstOptions,
): Admitted & { addedPoints: number } {
  const { against, domain: asked, onProgress } = options;
  const { numbering = {}, name = 'the input' } = against ?? {};
  const { drawing, rings, chosen, input, notes, warnings } = inFile(name, () => {
    // Points in the plane need no turning, whichever plane the mesh is in.
    const plane = options.plane && flattened(against).z ? options.plane : undefined;
    const admitted = admitDrawing(against, { plane, numbering, onProgress });
    const drawing = typedDrawing(admitted.input);
    const bounded = drawing.hadPolygons || drawing.outline.length + drawing.holes.length > 0;
    const settings: Settings = { ...admitted.settings, domain: asked ?? (bounded ? 'outline' : 'hull') };
    const fill = fillOf(options, settings);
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
  const beyond = [...(chosen?.notes ?? []), ...notes.filter((note) => !admitted.notes.includes(note))];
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
    notes: [
      ...admitted.notes,
      ...beyond.map((note) => `${name}: ${note}`),
      ...(addedPoints > 0 ? [`the mesh has ${counted(addedPoints, 'point')} that the input lacks`] : []),
    ],
    warnings: [...admitted.warnings, ...warnings.map((warning) => `${name}: ${warning}`)],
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

interface Merged {
  /** The mesh's points, then those of the input that it lacks. */
  readonly coords: ArrayLike<number>;
  /** From the input's points to these, and back, with -1 for none. */
  readonly placeOf: Uint32Array;
  readonly pointOf: Int32Array;
  readonly addedPoints: number;
}

function merged(ofMesh: ArrayLike<number>, ofInput: ArrayLike<number>): Merged {
  let agreed = 0;
  while (agreed < ofInput.length && ofMesh?.[agreed] === ofInput[agreed]) agreed++;
  if (agreed === ofInput.length && agreed === ofMesh?.length) {
    const placeOf = allDistinct(agreed / 2).same;
    return {
      coords: ofMesh,
      placeOf,
      pointOf: new Int32Array(placeOf.buffer, placeOf.byteOffset, placeOf.length),
      addedPoints: 0,
    };
  }

  const {
    coords: both,
    first,
    second,
  } = commonPoints(typedCoords(ofMesh, 'coords'), typedCoords(ofInput, 'coords'));
  const count = first.length;
  const placeOf = new Uint32Array(second.length);
  const pointOf = new Int32Array(count + second.length).fill(-1);
  const further: number[] = [];
  for (let p = 0; p < second.length; p++) {
    const equal = second[p];
    if (compare(both, equal, count + p) !== 0)
      throw internalError('two different points were taken as equal');
    placeOf[p] =
      equal < count ? equal : equal < count + p ? placeOf[equal - count] : count + further.push(equal) - 1;
    if (pointOf[placeOf[p]] === -1) pointOf[placeOf[p]] = p;
  }
  let addedPoints = 0;
  for (let p = 0; p < count; p++) if (first[p] === p && pointOf[p] === -1) addedPoints++;
  both.set(coordsOf(both, Uint32Array.from(further)), 2 * count);
  return { coords: both.subarray(0, 2 * (count + further.length)), placeOf, pointOf, addedPoints };
}
