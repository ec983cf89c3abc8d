// UGRID files, classic and HDF5, for the tests and the fuzzer.
import h5wasm from 'h5wasm';
import { toBytes } from '../../../../dist/certificates/formats/index.js';
import { writeClassic } from '../../../../dist/certificates/formats/ugrid/write-classic.js';

const { FS } = await h5wasm.ready;

export const X = [0, 8, 8, 1, 16, 16];
export const Y = [0, 0, 8, 6.25, 0, 8];
export const onNodes = (values, attributes) => ({
  type: 'f8',
  dimensions: { node: values.length },
  values,
  attributes,
});
export const table = (rows, attributes, [down, across] = ['a', 'b'], type = 'i4') => ({
  type,
  dimensions: { [down]: rows.length, [across]: rows[0].length },
  values: rows.flat(),
  attributes,
});
export const topology = (attributes) => ({
  attributes: {
    cf_role: 'mesh_topology',
    topology_dimension: 2,
    node_coordinates: 'px py',
    face_node_connectivity: 'faces',
    ...attributes,
  },
});

export const GRID = {
  mesh: topology(),
  px: onNodes(X),
  py: onNodes(Y),
  faces: table(
    [
      [1, 2, 3],
      [1, 3, 4],
      [2, 5, 6],
      [2, 6, 3],
    ],
    { start_index: 1 },
  ),
};

const listOf = (variables) =>
  Object.entries(variables)
    .filter(([, variable]) => variable !== undefined)
    .map(([name, { type = 'i4', dimensions = {}, values = [0], attributes = {} }]) => ({
      name,
      type,
      dimensions,
      values,
      attributes,
      value: (k) => values[k],
    }));

export const classic = (variables, attributes = {}) => toBytes(writeClassic(attributes, listOf(variables)));

export function hdf5(variables, attributes = {}) {
  const file = new h5wasm.File('sample.nc', 'w', { libver: 'v108' });
  const describe = (owner, all) => {
    for (const [name, value] of Object.entries(all))
      if (value !== undefined)
        owner.create_attribute(name, value, [], typeof value === 'string' ? `S${value.length}` : '<d');
  };
  describe(file, attributes);
  for (const { name, type, dimensions, values, attributes } of listOf(variables)) {
    const shape = Object.values(dimensions);
    const data = (type === 'i4' ? Int32Array : Float64Array).from(values);
    const dataset = file.create_dataset({
      name,
      data,
      shape,
      ...(shape.length > 0 && { chunks: shape, compression: 'gzip' }),
    });
    describe(dataset, attributes);
    for (const [axis, dimension] of Object.keys(dimensions).entries()) {
      if (!file.keys().includes(dimension))
        file
          .create_dataset({ name: dimension, data: new Float32Array(shape[axis]) })
          .make_scale('This is a netCDF dimension but not a netCDF variable.');
      dataset.attach_scale(axis, `/${dimension}`);
    }
  }
  file.close();
  return FS.readFile('sample.nc');
}

const FULL = {
  ...GRID,
  bed: onNodes([1, 2, 3, 4, 5, 6], { standard_name: 'altitude', scale_factor: 0.5 }),
  crs: { attributes: { epsg: 28992 } },
};
export const samples = [
  ['a.nc', classic(FULL)],
  ['a.nc', hdf5(FULL)],
];
