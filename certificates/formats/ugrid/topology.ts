// Finds the meshes of a netCDF file: those that UGRID declares, or else one under a model's usual names.
import { inputError, NoMesh } from '../../base/errors.js';
import { firstFew, quoted } from '../../base/words.js';
import { type Netcdf, namesIn, numberOf, textOf, type Variable } from './netcdf.js';

export interface Topology {
  readonly name: string;
  /** The variable whose attributes describe it, unless it was found by a model's names. */
  readonly declared?: Variable;
  readonly faces: Variable;
  /** The names of variables that may be its nodes' coordinates, the likeliest first. */
  readonly coordinates: readonly string[];
  /** It has a model's own table of faces. All of those count from 1. */
  readonly isModels: boolean;
}

/** The table of faces and the coordinates, as FVCOM, ADCIRC, D-Flow FM and SCHISM name them. */
const MODELS = [
  ['nv', 'x', 'y', 'lon', 'lat'],
  ['element', 'x', 'y'],
  ['NetElemNode', 'NetNode_x', 'NetNode_y'],
  ['SCHISM_hgrid_face_nodes', 'SCHISM_hgrid_node_x', 'SCHISM_hgrid_node_y'],
];

export function isTopology(variable: Variable): boolean {
  const roles = [textOf(variable, 'cf_role'), textOf(variable, 'standard_name')];
  return roles.includes('mesh_topology') || textOf(variable, 'face_node_connectivity') !== '';
}

/** There is at least one. `remedy` converts a file that has none. */
export function topologiesOf(file: Netcdf, remedy: string): Topology[] {
  const { variables } = file;
  const meshes = [...variables.values()].filter(isTopology);
  const found = meshes.flatMap((declared): Topology[] => {
    const faces = variables.get(textOf(declared, 'face_node_connectivity'));
    if (faces === undefined || isSolid(declared)) return [];
    const model = MODELS.find(([table]) => table === faces.name);
    const coordinates = [...new Set([...namesIn(declared, 'node_coordinates'), ...(model?.slice(1) ?? [])])];
    return [{ name: declared.name, declared, faces, coordinates, isModels: model !== undefined }];
  });
  if (found.length > 0) return found;
  for (const [name, ...coordinates] of MODELS) {
    const faces = variables.get(name);
    if (faces === undefined || faces.shape.length < 2 || meshes.some(isSolid)) continue;
    if (coordinates.some((axis) => variables.has(axis)))
      return [{ name, faces, coordinates, isModels: true }];
  }
  throw whyNone(file, meshes, remedy);
}

function isSolid(mesh: Variable): boolean {
  return numberOf(mesh, 'topology_dimension') === 3 && textOf(mesh, 'volume_node_connectivity') !== '';
}

function whyNone({ variables, groups }: Netcdf, meshes: readonly Variable[], remedy: string): Error {
  const solid = meshes.find(isSolid);
  if (solid) return inputError(`mesh ${quoted(solid.name)} has volumes: give the model's 2D mesh`);
  const flat = meshes.find((mesh) => numberOf(mesh, 'topology_dimension') === 2);
  if (
    variables.has('NetLink') ||
    meshes.some((mesh) => variables.has(textOf(mesh, 'edge_node_connectivity')))
  ) {
    const text =
      'the file lists edges and no faces, and only faces can be judged: if it is a 2D grid, have its program find the cells and save it again';
    // An audit passes over a network of channels, but not over a grid.
    return flat || variables.has('NetLink') ? inputError(text) : new NoMesh(text);
  }
  if (flat) {
    const table = textOf(flat, 'face_node_connectivity');
    const lack =
      table === '' ? 'names no table of faces' : `has its faces in ${quoted(table)}, which the file lacks`;
    return inputError(`mesh ${quoted(flat.name)} ${lack}: give the file that has the grid`);
  }
  const within =
    groups.length > 0 ? ` outside its groups (${firstFew(groups, quoted)}), which are not read` : '';
  return new NoMesh(
    `this netCDF or HDF5 file has no UGRID mesh of faces${within}; if it has another kind, ${remedy}`,
  );
}
