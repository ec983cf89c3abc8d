// Joins a mesh and its input into one claim: the points and constraints of both, and the input's region.

import { inFile, inputError } from '../../base/errors.js';
import { joined, type Provenance, typedConstraints, typedMesh } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Numbering, RequireOptions, Settings } from '../../base/options.js';
import { fault, note, option, prefixed, type Remark } from '../../base/remarks.js';
import { flattened, type MeshLike } from '../../base/shapes.js';
import { quoted } from '../../base/words.js';
import { type Admitted, admitAsGiven, admitMesh, forKernel } from './admit.js';
import { exactDemand, snappedDemand } from './demand.js';
import { admitDrawing, type DrawingLike, requireOutlineFor, typedDrawing } from './drawing.js';

export interface AgainstOptions {
  /** The mesh is to be a triangulation of this, taken as `triangulate` takes it. A file brings its own numbering. */
  readonly against: DrawingLike & { readonly numbering?: Numbering; readonly name?: string };
  /** As for `triangulate`. */
  readonly fill?: Fill;
  /** How far the mesh's points may be from the input's points and segments that they stand for. */
  readonly snap?: number;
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

export function requireInputFor({
  strict,
  snap,
  against,
}: {
  strict?: boolean;
  snap?: number;
  against?: unknown;
}): void {
  if (against === undefined && (strict || snap !== undefined))
    throw inputError(fault('needs-input')`${option(strict ? 'strict' : 'snap')} needs ${option('against')}`);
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
  const { against, domain: asked, fill, onProgress, strict = false, snap } = options;
  const { numbering = {}, name = 'the input' } = against ?? {};
  const { input, drawing, remarks, ofInput } = inFile(name, () => {
    // Points in the plane need no turning, whichever plane the mesh is in.
    const plane = options.plane && flattened(against).z ? options.plane : undefined;
    const admitted = admitDrawing(against, { sphere: false, plane, numbering, onProgress });
    const drawing = typedDrawing(admitted.input);
    const bounded = drawing.hadPolygons || drawing.outline.length + drawing.holes.length > 0;
    const ofInput: Settings = { ...admitted.settings, domain: asked ?? (bounded ? 'outline' : 'hull') };
    requireOutlineFor(fill, ofInput);
    return { ...admitted, drawing, ofInput };
  });
  const admitted = admitAsGiven(given, { ...options, domain: ofInput.domain });
  const { mesh, settings } = admitted;
  const isSnapped = snap !== undefined && (mesh.triangles?.length !== 0 || mesh.otherFaces !== undefined);
  const demand = isSnapped
    ? snappedDemand(mesh, drawing, ofInput, snap, fill, name)
    : exactDemand(mesh, input, drawing, ofInput, fill, name);
  const { coords, placeOf, pointOf, added, boundary } = demand;
  const own = typedConstraints(mesh);
  const isNew = ({ level, code }: Remark): boolean =>
    level === 'warning' || admitted.remarks.every((own) => own.code !== code);
  const ofFile =
    ('format' in against ? (against as Provenance).remarks?.filter(isOfLoss) : unreadLists(against)) ?? [];
  const beyond = [
    ...demand.remarks,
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
      constraints: joined(own, demand.constraints),
      region: demand.region,
    },
    settings: {
      ...settings,
      domain: demand.region ? 'outline' : 'hull',
      input: {
        domain: settings.domain,
        strict,
        placeOf,
        added,
        heights: { ofMesh: mesh.z, ofInput: input.z },
        meshPoints: mesh.coords.length / 2,
        meshConstraints: own.length / 2,
        pointOf,
        constraintOf: demand.constraintOf,
        snap,
        snapped: demand.snapped,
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
