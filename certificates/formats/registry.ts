// Lists the formats, without loading their code.

import { family as sms } from './2dm/row.js';
import { family as adcirc } from './adcirc/row.js';
import { family as avs } from './avs/row.js';
import { family as dxf } from './dxf/row.js';
import { family as geojson } from './geojson/row.js';
import { family as geojsonSeq } from './geojson-seq/row.js';
import { family as gmsh } from './gmsh/row.js';
import { family as json } from './json/row.js';
import { family as landxml } from './landxml/row.js';
import { family as medit } from './medit/row.js';
import { family as npy } from './npy/row.js';
import { family as npz } from './npz/row.js';
import { family as obj } from './obj/row.js';
import { family as off } from './off/row.js';
import { family as ply } from './ply/row.js';
import { family as selafin } from './selafin/row.js';
import type { Family } from './shared/mesh-file.js';
import { family as stl } from './stl/row.js';
import { family as table } from './table/row.js';
import { family as triangle } from './triangle/row.js';
import { family as vtk } from './vtk/row.js';
import { family as vtu } from './vtu/row.js';
import { family as wkb } from './wkb/row.js';
import { family as wkt } from './wkt/row.js';

/** Where two rows share an extension, the first is the default. */
export const FAMILIES: readonly Family[] = [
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
];
