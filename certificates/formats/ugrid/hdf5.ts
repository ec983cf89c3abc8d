// Opens netCDF-4, which is HDF5, with h5wasm. That is 4 MB: what imports this file brings it into a bundle.
import type * as H5 from 'h5wasm';
import { FlipcertError, inputError } from '../../base/errors.js';
import { requireWithinLimit } from '../../base/mesh.js';
import { counted, quoted } from '../../base/words.js';
import { MOST_FIELDS } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import { type Attribute, type Hdf5Source, isHdf5, type Netcdf, textOf, type Variable } from './netcdf.js';

type Library = typeof H5;

/** Deflate packs at most 1,032 bytes into one. */
const MOST_PACKING = 1032;
/** HDF5's classes of type that hold numbers, and the one for text. */
const [INTEGER, FLOAT, STRING] = [0, 1, 3];
/** How many values are fetched at once: WebAssembly's memory never shrinks. */
const SLAB = 2 ** 22;

/** Each error that h5wasm throws leaks some of its stack, and after about 2,200 it overwrites its own data. */
const MOST_FAILURES = 1000;

let [opened, failures] = [0, 0];

/** The same source, which the UGRID reader can now open. For any other kind of file nothing is loaded. */
export async function withHdf5(source: Source): Promise<Source | Hdf5Source> {
  if (!isHdf5(source)) return source;
  const library = await import('h5wasm');
  await library.ready;
  return {
    name: source.name,
    size: source.size,
    read: (into, position) => source.read(into, position),
    openHdf5: (use) => open(library, source, use),
  };
}

function open<T>(library: Library, source: Source, use: (file: Netcdf) => T): T {
  if (failures >= MOST_FAILURES)
    throw new FlipcertError(
      'limit',
      `HDF5 has failed on ${counted(failures, 'file')}, and is not safe to use again in this process: leave those out`,
    );
  const { Module } = library;
  const path = `/flipcert-${opened++}`;
  // A file in h5wasm's own file system that reads from the source, since results run to gigabytes.
  Module.FS.writeFile(path, '');
  const node = Module.FS.lookupPath(path, {}).node as unknown as { stream_ops: object };
  const read = (_: unknown, memory: Int8Array, offset: number, length: number, position: number): number => {
    const into = new Uint8Array(memory.buffer, offset, length);
    const count = position < source.size ? source.read(into, position) : 0;
    // Without its signature HDF5 refuses the heap, and tidies up after itself.
    if (String.fromCharCode(...into.subarray(0, 5)) === 'GCOL\x01' && isEndless(source, position))
      into[0] = 0;
    return count;
  };
  Object.assign(node, { usedBytes: source.size, stream_ops: { ...node.stream_ops, read } });
  // By default a failed read is only logged, and gives whatever was in memory.
  Module.activate_throwing_error_handler();
  let file: H5.File | undefined;
  try {
    file = guarded('the file', () => new library.File(path, 'r'));
    return use(guarded('the list of variables', () => netcdfOf(library, file as H5.File, source.size)));
  } finally {
    try {
      file?.close();
    } catch {
      // Nothing was written, and the first error is the one to tell.
    }
    Module.deactivate_throwing_error_handler();
    Module.FS.unlink(path);
  }
}

/** Whether the objects of a global heap fail to lead to its end. HDF5 would walk such a heap for ever. */
function isEndless(source: Source, position: number): boolean {
  const viewOf = (size: number): DataView => new DataView(bytesOf(source, position, size).buffer);
  const heap = viewOf(viewOf(16).getUint32(8, true));
  for (let at = 16; at + 16 <= heap.byteLength; ) {
    const size = heap.getUint32(at + 8, true);
    // Object 0 is the free space, whose size includes its own header.
    const step = heap.getUint16(at, true) === 0 ? size : 16 + 8 * Math.ceil(size / 8);
    at += step;
    if (step === 0 || at > heap.byteLength) return true;
  }
  return false;
}

function guarded<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof FlipcertError) throw error;
    failures++;
    // HDF5 lists its calls, the deepest last.
    const text = error instanceof Error ? error.message : String(error);
    const cause = [...text.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? text;
    const likely = 'it is damaged, or compressed by a plug-in that nccopy -F none would undo';
    throw inputError(`HDF5 cannot read ${what} (${cause.slice(0, 100).trim()}): ${likely}`);
  }
}

function netcdfOf(library: Library, file: H5.File, size: number): Netcdf {
  const names = file.keys();
  requireWithinLimit(names.length, MOST_FIELDS, 'variable');
  const items = names.map((name) => file.get(name));
  const variables = items
    .filter((item) => item instanceof library.Dataset)
    .map((dataset) => variableOf(dataset, size))
    .filter((variable) => !textOf(variable, 'NAME').startsWith('This is a netCDF dimension'));
  return {
    attribute: attributesOf(file),
    variables: new Map(variables.map((variable) => [variable.name, variable])),
    groups: names.filter((_, k) => items[k] instanceof library.Group),
  };
}

function attributesOf(owner: H5.Dataset | H5.File): Netcdf['attribute'] {
  const { attrs } = owner;
  return (name) =>
    guarded(`attribute ${quoted(name)}`, (): Attribute | undefined => {
      const attribute = Object.hasOwn(attrs, name) ? attrs[name] : undefined;
      if (attribute === undefined || ![INTEGER, FLOAT, STRING].includes(attribute.metadata.type))
        return undefined;
      const values = [attribute.json_value ?? []].flat();
      return attribute.metadata.type === STRING ? values.join(' ') : values.map(Number);
    });
}

function variableOf(dataset: H5.Dataset, fileSize: number): Variable {
  // netCDF renames a variable that has the name of a dimension and is not its coordinate.
  const name = dataset.path.replace(/^\/(_nc4_non_coord_)?/, '');
  const { type, size, signed } = dataset.metadata;
  const shape = (dataset.shape ?? []).map(Number);
  const attribute = attributesOf(dataset);
  const what = `variable ${quoted(name)}`;
  const dimensionAt = (axis: number): string =>
    attribute('CLASS') === 'DIMENSION_SCALE' && axis === 0
      ? name
      : (dataset.get_attached_scales(axis)[0]?.slice(1) ?? '');
  const read = (): Float64Array => {
    const count = shape.reduce((all, length) => all * length, 1);
    if (count > MOST_PACKING * fileSize)
      throw inputError(`${what} promises more values than the file can hold`);
    const values = new Float64Array(count);
    const step = Math.ceil((SLAB * shape[0]) / count);
    for (let row = 0, at = 0; at < count; row += step) {
      const slab = guarded(what, () => dataset.slice([[row, row + step]])) as ArrayLike<number | bigint>;
      if (!slab?.length) throw inputError(`${what} has fewer values than it promises`);
      for (let k = 0; k < slab.length; k++) values[at++] = Number(slab[k]);
    }
    return values;
  };
  const kind = type === FLOAT ? 'f' : signed ? 'i' : 'u';
  return {
    name,
    shape,
    attribute,
    read,
    type: (type === INTEGER || type === FLOAT) && [1, 2, 4, 8].includes(size) ? kind + size : undefined,
    dimensions: () => guarded(what, () => shape.map((_, axis) => dimensionAt(axis))),
  };
}
