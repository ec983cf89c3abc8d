// UGRID: a mesh in netCDF, classic or HDF5.
import { inputError } from '../../base/errors.js';
import { fault } from '../../base/remarks.js';
import { counted, listed, quoted } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import { MDAL, NCCOPY, remedyFor } from '../foreign.js';
import { MeshBuilder } from '../shared/builder.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { chosenSurface } from '../shared/surfaces.js';
import { oneFile } from '../shared/writing.js';
import { openClassic } from './classic.js';
import { CONSTRAINTS, readConstraints, readFaces } from './faces.js';
import { heightsOf, mappingOf } from './ground.js';
import { type Hdf5Source, isHdf5, isPacked, type Netcdf, textOf, type Variable } from './netcdf.js';
import { measureOf, nodesOf } from './nodes.js';
import { isTopology, topologiesOf } from './topology.js';
import { writeUgrid } from './write.js';

/** The most variables that are named one by one. */
const MOST_NAMED = 40;

function readUgrid(source: Source | Hdf5Source, options: ReadOptions): Reading {
  const read = (file: Netcdf): Reading => meshIn(file, remedyFor(source, MDAL), options);
  if ('openHdf5' in source) return source.openHdf5(read);
  if (!isHdf5(source)) return read(openClassic(source));
  throw inputError(
    fault(
      'needs-hdf5',
    )`this is netCDF-4 or HDF5, whose reader starts asynchronously: use readMeshAsync from "flipcert/netcdf", or ${remedyFor(source, NCCOPY)}`,
  );
}

function meshIn(file: Netcdf, remedy: string, options: ReadOptions): Reading {
  const all = topologiesOf(file, remedy);
  const topology =
    all[
      chosenSurface(
        all.map(({ name }) => name),
        options,
      )
    ];
  const { declared } = topology;
  const nodes = nodesOf(file, topology);
  const { axes, coords } = nodes;
  const mesh = new MeshBuilder();
  // With a table of indices beside the file, the option is that table's.
  const { indexBase } = options.triangles || options.constraints ? { indexBase: undefined } : options;
  const faces = readFaces(
    topology,
    coords.length / 2,
    mesh,
    typeof indexBase === 'number' ? indexBase : undefined,
  );
  const [edges, constraints] = ['edge_node_connectivity', CONSTRAINTS].map((name) =>
    file.variables.get(textOf(declared, name)),
  );
  if (constraints) readConstraints(constraints, coords.length / 2, mesh);

  const heights = heightsOf(file, topology, nodes);
  const mapping = mappingOf(file, topology, nodes);
  const { remarks: doubts = [], ...measure } = measureOf(nodes, mapping.isGeographic);
  // A system that nothing names may be that of the file's other coordinates.
  const crs = mapping.isNamed || mapping.isGeographic === (measure.sphere === true) ? mapping.crs : undefined;
  const carried = [declared, topology.faces, ...axes, edges, constraints, heights.from, crs && mapping.from];
  return {
    ...mesh.finish(),
    ...measure,
    ...(crs && { crs }),
    ...(axes.every((axis) => axis.type === 'f4' && !isPacked(axis)) && { precision: 'single' }),
    coords,
    z: heights.z,
    numbering: faces.numbering,
    remarks: [...nodes.remarks, ...(options.plane ? [] : doubts), ...faces.remarks, ...heights.remarks],
    extras: extrasOf(file, carried),
  };
}

function extrasOf(file: Netcdf, carried: readonly (Variable | undefined)[]): string[] {
  const rest = [...file.variables.values()].filter((variable) => !carried.includes(variable));
  const named = (names: readonly string[], noun: string, plural?: string): string[] => {
    const more = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
    const list = listed([...names.slice(0, MOST_NAMED).map(quoted), ...more]);
    return names.length === 0 ? [] : [`${counted(names.length, noun, plural)} (${list})`];
  };
  const namesOf = (areMeshes: boolean): string[] =>
    rest.filter((variable) => isTopology(variable) === areMeshes).map(({ name }) => name);
  const described = ['title', 'history', 'source', 'institution', 'references', 'comment'];
  return [
    ...named(namesOf(true), 'other mesh', 'other meshes'),
    ...named(namesOf(false), 'variable'),
    ...named(file.groups, 'group'),
    ...(described.some((name) => textOf(file, name) !== '') ? ["the file's own attributes"] : []),
  ];
}

export const ugrid: Codec = { read: readUgrid, write: oneFile(writeUgrid) };
