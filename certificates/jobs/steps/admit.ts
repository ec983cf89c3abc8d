// Decides which mesh a call is about: the caller's input, in any shape, becomes the flat mesh that is claimed.

import { degreeNotes } from '../../base/degrees.js';
import { inputError } from '../../base/errors.js';
import { type Claimed, coordsOf, type Provenance, type TypedMesh, typedMesh } from '../../base/mesh.js';
import { type CheckOptions, numberOf, type Settings, settle } from '../../base/options.js';
import { doubtsOnPlane, inPlane, requirePlane } from '../../base/planes.js';
import { flattened, type MeshLike, type PointsLike } from '../../base/shapes.js';
import { counted, firstFew } from '../../base/words.js';
import { coveredAuxiliary } from '../../engine/survey/auxiliary.js';

export interface Admitted {
  readonly mesh: Claimed & Provenance;
  readonly settings: Settings;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Takes a mesh made from `mesh` back to the caller's own points. */
  readonly restore: (made: TypedMesh) => TypedMesh;
}

/** As an option, each of these would be ignored, and another mesh judged than the one meant. */
const OF_THE_INPUT = ['constraints', 'segments', 'holes', 'outline', 'polygons', 'rings', 'stride'];

const IMPLIED_DOMAIN =
  'this format holds terrains and model domains, so the mesh is judged within its own outline; --domain hull asks for the convex hull';

export function admitPoints(input: PointsLike | MeshLike, options?: CheckOptions): Admitted {
  const settings = settle(options);
  const { source, notes, ...lists } = flattened(input);
  for (const name of OF_THE_INPUT) {
    const value: unknown = Reflect.get(Object(options), name);
    const isData = typeof value === 'number' || Array.isArray(value) || ArrayBuffer.isView(value);
    if (isData && value !== Reflect.get(input, name))
      throw inputError(`"${name}" is not an option: put it in the input, beside the points`);
  }
  // A file from readMesh says these of itself.
  const {
    z,
    plane,
    precision,
    regionBoundaries,
    auxiliary,
    warnings = [],
  } = ('format' in input ? input : {}) as Provenance;
  const mesh = {
    plane,
    regionBoundaries,
    auxiliary,
    ...lists,
    z: lists.z ?? z,
    precision: lists.precision ?? precision,
  };
  const isGeoJson = 'format' in input && String(input.format).startsWith('geojson');
  const asked = options?.plane;
  requirePlane(asked);
  const doubts =
    asked === undefined && source
      ? doubtsOnPlane(mesh, mesh.triangles ?? [], source === 'graphics' ? source : undefined)
      : [];
  return {
    mesh: asked === undefined ? mesh : { ...mesh, ...inPlane(mesh, asked) },
    settings,
    notes: [...notes, ...((asked ?? plane ?? 'xy') === 'xy' ? degreeNotes(mesh.coords, isGeoJson) : [])],
    warnings: [...warnings, ...doubts],
    restore: (made) => made,
  };
}

export function admitMesh(input: MeshLike, options?: CheckOptions): Admitted {
  const implied = options?.domain === undefined && 'format' in Object(input) && (input as Provenance).domain;
  const given = admitPoints(input, implied ? { ...options, domain: implied } : options);
  const admitted = implied ? { ...given, notes: [IMPLIED_DOMAIN, ...given.notes] } : given;
  const { mesh, settings } = admitted;
  if (settings.domain !== 'outline' || !mesh.auxiliary?.length) return admitted;
  // Those outside the triangles can stay, as any unused point can.
  const whole = typedMesh(mesh);
  const aside = coveredAuxiliary(whole, mesh.auxiliary);
  if (aside.size === 0) return admitted;

  const kept = new Uint32Array(whole.coords.length / 2).map((_, p) => p).filter((p) => !aside.has(p));
  const place = new Uint32Array(whole.coords.length / 2);
  for (const [k, p] of kept.entries()) place[p] = k;
  const renumbered = (list: Uint32Array, to: Uint32Array): Uint32Array => list.map((p) => to[p]);
  const ownNumber = (p: number): number => numberOf(settings.numbering.points, p);
  const names = firstFew([...aside], (p) => String(ownNumber(p)));
  const { z } = mesh;
  return {
    ...admitted,
    mesh: {
      ...mesh,
      coords: coordsOf(whole.coords, kept),
      z: z && Float64Array.from(kept, (p) => z[p]),
      triangles: renumbered(whole.triangles, place),
      constraints: renumbered(whole.constraints, place),
    },
    settings: {
      ...settings,
      numbering: { ...settings.numbering, points: Float64Array.from(kept, ownNumber) },
    },
    notes: [
      ...admitted.notes,
      `${counted(aside.size, 'node that only a point element uses is', 'nodes that only point elements use are')} not judged: ${names}`,
    ],
    restore: ({ triangles, constraints }) => ({
      coords: whole.coords,
      triangles: renumbered(triangles, kept),
      constraints: renumbered(constraints, kept),
    }),
  };
}
