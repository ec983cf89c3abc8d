// Decides which mesh a call is about: the caller's input, in any shape, becomes the flat mesh that is claimed.

import { degreeNotes } from '../../base/degrees.js';
import { inputError, internalError } from '../../base/errors.js';
import { type Faces, fansOf, parted, typedFaces } from '../../base/faces.js';
import {
  AT_RISK,
  type Claimed,
  coordsOf,
  joined,
  type MadeMesh,
  type Provenance,
  typedMesh,
} from '../../base/mesh.js';
import { numberOf, type RequireOptions, type Settings, settle } from '../../base/options.js';
import { doubtsOnPlane, inPlane } from '../../base/planes.js';
import { unshared } from '../../base/pool.js';
import { note, option, type Remark, warning, worded } from '../../base/remarks.js';
import { flattened, type ListOrRows, type MeshLike, type PointsLike } from '../../base/shapes.js';
import type { Degrees } from '../../base/sphere.js';
import { counted, firstFew } from '../../base/words.js';
import { coveredAuxiliary } from '../../engine/survey/auxiliary.js';
import { withPieces } from './faces.js';
import { isOnSphere, onSphere } from './sphere.js';

export interface Admitted {
  readonly mesh: Claimed & Provenance;
  readonly settings: Settings;
  readonly remarks: readonly Remark[];
  /** Takes a mesh made from `mesh` back to the caller's own points. */
  readonly restore: (made: MadeMesh) => MadeMesh;
}

/** As an option, each of these would be ignored, and another mesh judged than the one meant. */
const OF_THE_INPUT = ['constraints', 'segments', 'holes', 'outline', 'polygons', 'rings', 'stride'];

const IMPLIED_DOMAIN = note(
  'implied-domain',
)`this format holds terrains and model domains, so the mesh is judged within its own outline; ${option('domain', 'hull')} asks for the convex hull`;

/** The list of strings decides, since a caller may have changed it. */
function warningsOf({ warnings = [], remarks = [] }: Provenance): Remark[] {
  return warnings.map(
    (text) => remarks.find(({ words }) => worded(words, 'library') === text) ?? warning('of-file')`${text}`,
  );
}

export function admitPoints(input: PointsLike | MeshLike, options?: RequireOptions): Admitted {
  const settings = settle(options);
  const { source, remarks, ...lists } = flattened(input);
  for (const name of OF_THE_INPUT) {
    const value: unknown = Reflect.get(Object(options), name);
    const isData = typeof value === 'number' || Array.isArray(value) || ArrayBuffer.isView(value);
    if (isData && value !== Reflect.get(input, name))
      throw inputError(`"${name}" is not an option: put it in the input, beside the points`);
  }
  // A file from readMesh says these of itself.
  const file = ('format' in input ? input : {}) as Provenance;
  const { z, plane, precision, regionBoundaries, auxiliary } = file;
  const mesh = {
    plane,
    regionBoundaries,
    auxiliary,
    [AT_RISK]: file[AT_RISK],
    sphere: (input as Provenance).sphere,
    ...lists,
    z: lists.z ?? z,
    precision: lists.precision ?? precision,
  };
  const isGeoJson = 'format' in input && String(input.format).startsWith('geojson');
  const asked = options?.plane;
  const doubts =
    asked === undefined && source
      ? doubtsOnPlane(
          mesh,
          mesh.triangles ?? [],
          source === 'graphics' || mesh.triangles?.length ? 'graphics' : undefined,
        )
      : [];
  return {
    mesh: asked === undefined ? mesh : { ...mesh, ...inPlane(mesh, asked) },
    settings,
    remarks: [
      ...remarks,
      ...((asked ?? plane ?? 'xy') === 'xy' ? degreeNotes(mesh.coords, isGeoJson) : []),
      ...warningsOf(file),
      ...doubts,
    ],
    restore: (made) => made,
  };
}

/** A certificate on the sphere gives the `pole`. */
export function admitMesh(input: MeshLike, options?: RequireOptions, pole?: Degrees): Admitted {
  return forKernel(admitAsGiven(input, options), options, pole);
}

/** In the user's own coordinates, and with any other faces whole. */
export function admitAsGiven(input: MeshLike, options?: RequireOptions): Admitted {
  const { triangles, otherFaces: own }: { triangles?: ListOrRows; otherFaces?: Faces } = Object(input);
  const rows =
    options?.mixed && !own && typeof triangles?.[0] === 'object'
      ? parted(triangles as number[][], options.numbering?.triangles)
      : undefined;
  const implied = options?.domain === undefined && 'format' in Object(input) && (input as Provenance).domain;
  const asked = rows
    ? { ...options, numbering: { ...options?.numbering, triangles: rows.numbers } }
    : options;
  const given = admitPoints(
    rows ? { ...input, triangles: rows.triangles } : input,
    implied ? { ...asked, domain: implied } : asked,
  );
  const admitted = implied ? { ...given, remarks: [IMPLIED_DOMAIN, ...given.remarks] } : given;
  const faces = own ?? rows?.otherFaces;
  if (faces === undefined) return withoutAuxiliary(admitted);
  const otherFaces = typedFaces(faces, given.mesh.coords?.length / 2);
  return withoutAuxiliary({
    ...admitted,
    mesh: { ...given.mesh, otherFaces },
    restore: (made) => ({ ...made, otherFaces }),
  });
}

/** As triangles in a plane. */
export function forKernel(admitted: Admitted, options?: RequireOptions, pole?: Degrees): Admitted {
  const flat = isOnSphere(admitted, options) ? onSphere(admitted, options, pole) : admitted;
  return flat.mesh.otherFaces ? withPieces(flat, flat.mesh.otherFaces) : flat;
}

export function withoutAuxiliary(admitted: Admitted): Admitted {
  const { mesh, settings } = admitted;
  if (settings.domain !== 'outline' || !mesh.auxiliary?.length) return admitted;
  // Those outside the triangles can stay, as any unused point can.
  const { otherFaces } = mesh;
  const whole = typedMesh(mesh, otherFaces !== undefined);
  const faces = { ...whole, triangles: joined(whole.triangles, fansOf(otherFaces)) };
  // This changes the claim, so the engine works on copies, and may only choose among auxiliary points that nothing uses.
  const covered = coveredAuxiliary(typedMesh(faces, true), mesh.auxiliary.slice());
  const aside = new Set(mesh.auxiliary.filter((p) => covered.has(p)));
  if (aside.size === 0) return admitted;
  if ([faces.triangles, faces.constraints].some((list) => list.some((p) => aside.has(p))))
    throw internalError('a point that the mesh uses was set aside');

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
      otherFaces: otherFaces && { ...otherFaces, corners: renumbered(otherFaces.corners, place) },
    },
    settings: {
      ...settings,
      numbering: { ...settings.numbering, points: Float64Array.from(kept, ownNumber) },
    },
    remarks: [
      ...admitted.remarks,
      note('auxiliary-nodes', {
        count: aside.size,
      })`${counted(aside.size, 'node that only a point element uses is', 'nodes that only point elements use are')} not judged: ${names}`,
    ],
    restore: ({ coords, triangles, constraints, growth, z: grown }) => {
      // New points follow all the given ones.
      const back = joined(
        kept,
        new Uint32Array(growth?.shares.length ?? 0).map((_, k) => place.length + k),
      );
      const own = { triangles: renumbered(triangles, back), constraints: renumbered(constraints, back) };
      if (growth === undefined) return admitted.restore({ ...own, coords: unshared(whole.coords) });
      return admitted.restore({
        ...own,
        coords: Float64Array.from([...whole.coords, ...coords.subarray(2 * kept.length)]),
        ...(z && grown && { z: Float64Array.from([...Array.from(z), ...grown.subarray(kept.length)]) }),
        growth: { ...growth, given: place.length, between: renumbered(growth.between, back) },
      });
    },
  };
}
