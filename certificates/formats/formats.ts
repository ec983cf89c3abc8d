// Every format, loaded at once, so that the library can read and write without waiting.

import { inFile } from '../base/errors.js';
import type { Source } from '../bytes/source.js';
import { formats as sms } from './2dm/2dm.js';
import { formats as adcirc } from './adcirc/adcirc.js';
import { formats as avs } from './avs/avs.js';
import { inputFormat, outputFormat } from './choose.js';
import { formats as dxf } from './dxf/dxf.js';
import { formats as geojson } from './geojson/format.js';
import { formats as geojsonSeq } from './geojson-seq/geojson-seq.js';
import { formats as gmsh } from './gmsh/gmsh.js';
import { packed, unpacked } from './gzip.js';
import { formats as json } from './json/json.js';
import { formats as landxml } from './landxml/landxml.js';
import { formats as medit } from './medit/medit.js';
import { formats as npy } from './npy/npy.js';
import { formats as npz } from './npz/npz.js';
import { formats as obj } from './obj/obj.js';
import { formats as off } from './off/off.js';
import { formats as ply } from './ply/ply.js';
import { readAs } from './read.js';
import { formats as selafin } from './selafin/selafin.js';
import type { Format, MeshData, MeshFile, Reader, ReadOptions, Row } from './shared/mesh-file.js';
import { formats as stl } from './stl/stl.js';
import { withTables } from './table/companions.js';
import { formats as table } from './table/table.js';
import { formats as triangle } from './triangle/triangle.js';
import { formats as vtk } from './vtk/vtk.js';
import { formats as vtu } from './vtu/vtu.js';
import { formats as wkb } from './wkb/wkb.js';
import { formats as wkt } from './wkt/wkt.js';
import { isWritable, type Written, writeAs } from './write.js';

/** Every format that is read, in the order of the registry. */
export const READERS: readonly Reader[] = [
  json,
  table,
  npy,
  triangle,
  obj,
  off,
  ply,
  stl,
  gmsh,
  vtk,
  geojson,
  wkt,
  landxml,
  vtu,
  selafin,
  dxf,
  sms,
  adcirc,
  avs,
  medit,
  wkb,
  geojsonSeq,
  npz,
].flat();

/** Those that are also written from scratch. */
export const FORMATS: readonly Format[] = READERS.filter(isWritable);

function loaded(row: Row): Reader {
  return READERS.find(({ name }) => name === row.name) as Reader;
}

export function readMesh(source: Source, options: ReadOptions = {}): MeshFile {
  const plain = unpacked(source);
  const asked: ReadOptions = {
    ...options,
    triangles: unpacked(options.triangles),
    constraints: unpacked(options.constraints),
    beside: (ending) => unpacked(options.beside?.(ending)),
  };
  return inFile(source.name, () => readAs(loaded(inputFormat(plain, asked)), plain, asked, withTables));
}

/** The files that hold `mesh` under the given name: one, or for tables and Triangle a few. */
export function writeMesh(mesh: MeshData & { readonly format?: string }, name: string, to?: string): Written {
  return packed(writeAs(loaded(outputFormat(name, to, mesh.format)), mesh, name));
}
