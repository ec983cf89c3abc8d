// Writes a mesh as UGRID, under the names that Deltares' programs use.
import { cornersOfFace } from '../../base/faces.js';
import { requireWithinLimit } from '../../base/mesh.js';
import type { Chunks } from '../../bytes/chunks.js';
import type { CoordinateSystem } from '../shared/crs.js';
import type { MeshData } from '../shared/mesh-file.js';
import { coordinate, sizesOf } from '../shared/writing.js';
import { CONSTRAINTS, MAX_ENTRIES } from './faces.js';
import { type Attributes, type NewVariable, writeClassic } from './write-classic.js';

const FILL = -999;
const UNITS = { m: 'm', ft: 'ft', 'us-ft': 'US_survey_foot' };

/** Triangles by their places, and other faces by the complement of theirs. Those keep their numbers, if they can. */
function orderOf({ triangles, otherFaces, numbering }: MeshData): Int32Array {
  const numbers = otherFaces?.numbers ?? new Float64Array(0);
  const order = new Int32Array(triangles.length / 3 + numbers.length);
  const own = numbering?.triangles ?? 0;
  const first = Math.min(typeof own === 'number' ? own : (own[0] ?? numbers[0]), numbers[0]);
  for (let place = 0, t = 0, f = 0; place < order.length; place++)
    order[place] = numbers[f] - first <= place || 3 * t === triangles.length ? ~f++ : t++;
  return order;
}

/** Each edge once, as its lesser node times `points` plus its greater. */
function edgesOf(
  count: number,
  sides: number,
  cornersOf: (face: number) => Uint32Array,
  points: number,
): Float64Array {
  const keys = new Float64Array(sides);
  for (let f = 0, at = 0; f < count; f++) {
    const corners = cornersOf(f);
    for (let k = 0; k < corners.length; k++) {
      const [p, q] = [corners[k], corners[(k + 1) % corners.length]];
      keys[at++] = Math.min(p, q) * points + Math.max(p, q);
    }
  }
  let distinct = 0;
  for (const key of keys.sort()) if (distinct === 0 || key !== keys[distinct - 1]) keys[distinct++] = key;
  return keys.subarray(0, distinct);
}

function scalar(name: string, attributes: Attributes): NewVariable {
  return { name, type: 'i4', dimensions: {}, attributes, value: () => 0 };
}

function crsVariable({ title, epsg, definition }: CoordinateSystem, inDegrees: boolean): NewVariable {
  return scalar(inDegrees ? 'wgs84' : 'projected_coordinate_system', {
    grid_mapping_name: inDegrees ? 'latitude_longitude' : undefined,
    epsg,
    EPSG_code: epsg === undefined ? undefined : `EPSG:${epsg}`,
    crs_wkt: definition,
    crs_name: (epsg ?? definition) === undefined ? title : undefined,
  });
}

export function writeUgrid(mesh: MeshData): Chunks {
  const { triangles, constraints, otherFaces } = mesh;
  const { points } = sizesOf(mesh);
  const order = orderOf(mesh);
  const cornersOf = (f: number): Uint32Array =>
    otherFaces && order[f] < 0
      ? cornersOfFace(otherFaces, ~order[f])
      : triangles.subarray(3 * order[f], 3 * order[f] + 3);
  const width =
    otherFaces?.ends.reduce((most, end, f, ends) => Math.max(most, end - (ends[f - 1] ?? 0)), 3) ?? 3;
  requireWithinLimit(order.length * width, MAX_ENTRIES, 'corner');
  const edges = edgesOf(
    order.length,
    triangles.length + (otherFaces?.corners.length ?? 0),
    cornersOf,
    points,
  );
  const inDegrees = mesh.sphere === true && mesh.plane === undefined;
  const first = mesh.numbering?.points === 1 ? 1 : 0;
  const crs = mesh.crs && crsVariable(mesh.crs, inDegrees);

  const axes = (mesh.z ? ['x', 'y', 'z'] : ['x', 'y']).map((letter, axis): NewVariable => {
    const isAngle = inDegrees && axis < 2;
    // Under the name of a height, a model would turn the bed upside down.
    const isDepth = axis === 2 && mesh.remarks?.some(({ code }) => code === 'z-is-depth');
    return {
      name: `mesh2d_node_${isDepth ? 'depth' : letter}`,
      type: 'f8',
      dimensions: { mesh2d_nNodes: points },
      attributes: {
        standard_name: isAngle
          ? ['longitude', 'latitude'][axis]
          : axis < 2
            ? `projection_${letter}_coordinate`
            : undefined,
        ...(isDepth && { standard_name: 'sea_floor_depth_below_geoid', positive: 'down' }),
        long_name: `${letter} of the nodes`,
        units: isAngle ? ['degrees_east', 'degrees_north'][axis] : mesh.units && UNITS[mesh.units],
        mesh: 'mesh2d',
        location: 'node',
        grid_mapping: crs?.name,
        // Without it, one finite value would stand for a missing one.
        _FillValue: Number.NaN,
      },
      value: (p) => coordinate(mesh, p, axis),
    };
  });
  const table = (
    kind: string,
    dimensions: NewVariable['dimensions'],
    attributes: Attributes,
    node: (k: number) => number | undefined,
  ): NewVariable => ({
    name: `mesh2d_${kind}_nodes`,
    type: 'i4',
    dimensions,
    attributes: { ...attributes, start_index: first },
    value: (k) => (node(k) ?? FILL - first) + first,
  });
  const edgeTable =
    edges.length === 0
      ? undefined
      : table('edge', { mesh2d_nEdges: edges.length, Two: 2 }, { cf_role: 'edge_node_connectivity' }, (k) => {
          const greater = edges[k >> 1] % points;
          return k % 2 ? greater : (edges[k >> 1] - greater) / points;
        });
  const constraintTable =
    constraints.length === 0
      ? undefined
      : table(
          'constraint',
          { mesh2d_nConstraints: constraints.length / 2, Two: 2 },
          { long_name: 'segments that are not to be flipped' },
          (k) => constraints[k],
        );
  const faceTable = table(
    'face',
    { mesh2d_nFaces: order.length, mesh2d_nMax_face_nodes: width },
    { cf_role: 'face_node_connectivity', _FillValue: FILL },
    (k) => (otherFaces ? cornersOf(Math.floor(k / width))[k % width] : triangles[k]),
  );
  const topology = scalar('mesh2d', {
    cf_role: 'mesh_topology',
    topology_dimension: 2,
    node_coordinates: 'mesh2d_node_x mesh2d_node_y',
    node_dimension: 'mesh2d_nNodes',
    face_node_connectivity: faceTable.name,
    face_dimension: 'mesh2d_nFaces',
    max_face_nodes_dimension: 'mesh2d_nMax_face_nodes',
    edge_node_connectivity: edgeTable?.name,
    edge_dimension: edgeTable && 'mesh2d_nEdges',
    [CONSTRAINTS]: constraintTable?.name,
  });
  const variables = [topology, crs, ...axes, edgeTable, constraintTable, faceTable];
  return writeClassic(
    { Conventions: 'CF-1.8 UGRID-1.0' },
    variables.filter((variable) => variable !== undefined),
  );
}
