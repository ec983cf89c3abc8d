// flipcert/netcdf: reading with HDF5, apart from flipcert/formats so that only a bundle that asks for it carries it.
import type { Source } from '../../bytes/source.js';
import { readMesh } from '../formats.js';
import { unpacked } from '../gzip.js';
import type { MeshFile, ReadOptions } from '../shared/mesh-file.js';
import { withHdf5 } from './hdf5.js';

/** As `readMesh`, for any format, and for netCDF-4 too. The HDF5 library is loaded when a file first needs it. */
export async function readMeshAsync(source: Source, options: ReadOptions = {}): Promise<MeshFile> {
  return readMesh(await withHdf5(unpacked(source)), options);
}
