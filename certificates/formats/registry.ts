// The formats: what each is called, how it is recognised and what it holds. None of their code is loaded.
import { OPTIONS } from '../base/option-table.js';
import { spoken } from '../base/remarks.js';
import type * as codecs from './codecs.js';
import type { Codec, Holds, Reader, Row } from './shared/mesh-file.js';
import { HEX_GEOMETRY } from './wkb/pattern.js';

type Key = keyof typeof codecs;

/** A row, under the name that its codec is exported by. */
interface Entry<K extends Key> extends Omit<Row, 'name' | 'holds' | 'takes'> {
  /** By default the key. */
  readonly name?: string;
  readonly holds?: readonly Holds[];
  readonly load: () => Promise<Record<K, Codec>>;
}

const USUAL: readonly Holds[] = ['constraints', 'unused points'];
const TAGGED: readonly Holds[] = [...USUAL, 'tags'];
const MIXED: readonly Holds[] = [...USUAL, 'faces'];
const QUADRILATERALS = { holds: MIXED, onlyQuadrilaterals: true };

const BREAK = String.raw`(?:\r\n?|\n)`;
const NUMBER = String.raw`[ \t,]+[-+]?\.?\d[-+.\dEeDd]*`;
const COUNTS = String.raw`\s*\d+[ \t,]+0*[1-9]\d*(?![.\d])`;
// Before a comma only node 1 will do, since tables have commas too.
const NODE = String.raw`[^\r\n]*${BREAK}\s*(?:0*1|\d+(?=[ \t]))${NUMBER}${NUMBER}`;
/** Any title; the counts; a node. The node has more numbers than the line before it, unlike a row of a table or a raster. */
const ADCIRC_START = `^[^\\r\\n]*${BREAK}${COUNTS}(?:(?!${NUMBER})${NODE}|(?!${NUMBER}${NUMBER})${NODE}${NUMBER})`;
/** Two codes and a count, or a count and what could be a projection and no table's title; then a node. */
const MIKE_START = String.raw`^\s*(?:\d{3,6}[ \t]+\d{1,5}[ \t]+\d+[ \t]+[A-Za-z]|\d+[ \t]+(?:[A-Za-z]+[-/_[\d]|[A-Z]{2,4}\b)).*${BREAK}\s*\d+(?:${NUMBER}){3}`;

// What several rows have in common.
const TABLE = { pointsOnly: true, load: () => import('./table/table.js') };
const OFF = {
  extensions: ['.off'],
  holds: ['unused points', 'faces'],
  graphics: true,
  load: () => import('./off/off.js'),
} as const;
const PLY = {
  title: 'PLY',
  extensions: ['.ply'],
  holds: MIXED,
  graphics: true,
  load: () => import('./ply/ply.js'),
};
const STL = { extensions: ['.stl'], holds: [], graphics: true, load: () => import('./stl/stl.js') };
const MSH = {
  title: 'Gmsh',
  extensions: ['.msh'],
  holds: [...TAGGED, 'faces'],
  onlyQuadrilaterals: true,
  labels: ['ids'],
  load: () => import('./gmsh/gmsh.js'),
} as const;
const VTK_XML = { holds: [...TAGGED, 'faces'], load: () => import('./vtu/vtu.js') } as const;
const WKB = { holds: MIXED, geometries: true, load: () => import('./wkb/wkb.js') };
const MODEL_GRID = { terrain: true, sharesExtension: true, readOnly: true };

/** Where two rows share an extension, the first is the default. */
const ENTRIES: { readonly [K in Key]: Entry<K> } = {
  json: {
    title: 'JSON',
    extensions: ['.json'],
    signature: /^\s*[[{]/,
    holds: [...USUAL, 'holes', 'faces'],
    load: () => import('./json/json.js'),
  },
  csv: { ...TABLE, title: 'CSV', extensions: ['.csv'], labels: ['numbers'] },
  tsv: { ...TABLE, title: 'TSV', extensions: ['.tsv', '.tab'], labels: ['numbers'] },
  txt: { ...TABLE, title: 'TXT', extensions: ['.txt', '.dat'], labels: ['numbers'] },
  xyz: { ...TABLE, title: 'XYZ', extensions: ['.xyz'] },
  npy: {
    title: 'NumPy',
    extensions: ['.npy'],
    signature: /^.NUMPY/,
    pointsOnly: true,
    load: () => import('./npy/npy.js'),
  },
  triangle: {
    title: 'Triangle',
    extensions: ['.ele', '.node', '.poly'],
    holds: [...TAGGED, 'holes'],
    load: () => import('./triangle/triangle.js'),
  },
  obj: {
    title: 'OBJ',
    extensions: ['.obj'],
    holds: MIXED,
    signature: /^v[ \t]+[-+.\d]/m,
    graphics: true,
    load: () => import('./obj/obj.js'),
  },
  off: { ...OFF, title: 'OFF', signature: /^\s*(#.*\s+)*(ST)?C?N?4?n?OFF/ },
  offBinary: { ...OFF, name: 'off-binary', title: 'binary OFF' },
  ply: { ...PLY, signature: /^ply\s/ },
  plyText: { ...PLY, name: 'ply-text' },
  stl: { ...STL, title: 'STL', signature: /^\s*solid\b/ },
  stlBinary: { ...STL, name: 'stl-binary', title: 'binary STL' },
  msh: { ...MSH, signature: /^\s*\$MeshFormat/ },
  msh22: MSH,
  vtk: {
    title: 'VTK',
    extensions: ['.vtk'],
    holds: MIXED,
    signature: /^\s*# vtk/i,
    load: () => import('./vtk/vtk.js'),
  },
  geojson: {
    title: 'GeoJSON',
    extensions: ['.geojson'],
    holds: MIXED,
    labels: ['defined crs'],
    geometries: true,
    load: () => import('./json/json.js'),
  },
  wkt: {
    title: 'WKT',
    extensions: ['.wkt'],
    holds: MIXED,
    signature:
      /^\s*(SRID=|(GEOMETRYCOLLECTION|POLYHEDRALSURFACE|TIN|TRIANGLE|(MULTI)?(POINT|LINESTRING|POLYGON))\s*Z?M?\s*\()/i,
    geometries: true,
    load: () => import('./wkt/wkt.js'),
  },
  landxml: {
    ...QUADRILATERALS,
    title: 'LandXML',
    extensions: ['.xml', '.landxml'],
    labels: ['ids', 'units', 'crs'],
    signature: /<([\w.-]+:)?LandXML[\s/>]/,
    terrain: true,
    sharesExtension: true,
    oftenNoMesh: true,
    load: () => import('./landxml/landxml.js'),
  },
  vtu: {
    ...VTK_XML,
    title: 'VTU',
    extensions: ['.vtu'],
    // Every kind of VTK XML but polygonal data, so that the reader can name those that it does not read.
    signature: /^(?=\s*<)[\s\S]*?<VTKFile\s(?![^>]*["']PolyData)/,
  },
  vtp: {
    ...VTK_XML,
    title: 'VTP',
    extensions: ['.vtp'],
    signature: /^(?=\s*<)[\s\S]*?<VTKFile\s[^>]*["']PolyData/,
  },
  selafin: {
    ...MODEL_GRID,
    title: 'Selafin',
    extensions: ['.slf', '.ser', '.srf', '.sel', '.res', '.geo'],
    // A title of 80 bytes between its two lengths, in either byte order. "P" is 80.
    signature: /^(\0\0\0P|P\0\0\0).{80}\1/s,
    holds: ['unused points'],
    load: () => import('./selafin/selafin.js'),
  },
  ugrid: {
    title: 'UGRID',
    extensions: ['.nc', '.nc4', '.cdf'],
    labels: ['units', 'crs'],
    signature: /^(CDF[^\s\w]|.HDF\r\n)/s,
    holds: [...USUAL, 'faces'],
    terrain: true,
    sharesExtension: true,
    oftenNoMesh: true,
    load: () => import('./ugrid/ugrid.js'),
  },
  dxf: {
    ...QUADRILATERALS,
    title: 'DXF',
    extensions: ['.dxf'],
    labels: ['units'],
    // Binary DXF and DWG match too, so that the reader can say how to convert them.
    signature: /^(?: *999 *\r?\n.*\r?\n)*\s*0 *\r?\n *SECTION\s|^AutoCAD Binary DXF|^AC10\d\d\0/,
    terrain: true,
    oftenNoMesh: true,
    load: () => import('./dxf/dxf.js'),
  },
  sms: {
    name: '2dm',
    title: '2DM',
    extensions: ['.2dm'],
    labels: ['ids'],
    signature: /^\s*MESH2D\b/,
    holds: [...TAGGED, 'faces'],
    onlyQuadrilaterals: true,
    terrain: true,
    load: () => import('./2dm/2dm.js'),
  },
  adcirc: {
    ...MODEL_GRID,
    title: 'ADCIRC',
    extensions: ['.14', '.grd', '.gr3', '.ll'],
    signature: new RegExp(ADCIRC_START),
    holds: ['unused points'],
    load: () => import('./adcirc/adcirc.js'),
  },
  avs: {
    ...MODEL_GRID,
    title: 'AVS UCD',
    extensions: ['.inp', '.avs', '.ucd'],
    // Comments; five counts; a node, which has fewer numbers than that, unlike a row of a table.
    signature:
      /^(?:\s|#.*[\r\n])*\d+(?:[ \t]+\d+){4}[ \t]*(?:#.*)?[\r\n](?:\s|#.*[\r\n])*\d+(?:[ \t]+[-+.\d][-+.\dEeDd]*){2,3}[ \t]*[\r\n#]/,
    holds: TAGGED,
    load: () => import('./avs/avs.js'),
  },
  medit: {
    ...MODEL_GRID,
    title: 'Medit',
    extensions: ['.mesh'],
    signature: /^(?:\s|#.*[\r\n])*(?:MeshVersionFormatted\s|Dimension\s+[23]\s+[A-Z#])/i,
    holds: TAGGED,
    load: () => import('./medit/medit.js'),
  },
  mike: {
    ...MODEL_GRID,
    title: 'MIKE',
    extensions: ['.mesh'],
    signature: new RegExp(MIKE_START),
    holds: ['unused points'],
    load: () => import('./mike/mike.js'),
  },
  fvcom: {
    ...MODEL_GRID,
    title: 'FVCOM',
    extensions: ['.dat'],
    // Its files of depths and of latitudes have the first count alone.
    signature: /^(?=[\s\S]*?\bNode[ \t]+Number[ \t]*=)[\s\S]*?\bCell[ \t]+Number[ \t]*=/i,
    holds: ['unused points'],
    load: () => import('./fvcom/fvcom.js'),
  },
  su2: {
    title: 'SU2',
    extensions: ['.su2'],
    signature: /^(?:\s|%.*[\r\n])*(?:NDIME|NZONE|IZONE)\s*=/,
    holds: TAGGED,
    terrain: true,
    readOnly: true,
    load: () => import('./su2/su2.js'),
  },
  xms: {
    ...MODEL_GRID,
    name: 'xms-tin',
    title: 'XMS TIN',
    extensions: ['.tin'],
    signature: /^\s*(?:TIN\b[\s\S]*?[\r\n][ \t]*)?BEGT\b/i,
    holds: ['unused points'],
    load: () => import('./xms/xms.js'),
  },
  wkb: {
    ...WKB,
    title: 'WKB',
    extensions: ['.wkb', '.ewkb'],
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they are a byte order and a type
    signature: /^(\x01[^\0][\0\x03\x07\x0b]\0|\0.\0[\0\x03\x07\x0b][^\0])/s,
  },
  wkbHex: {
    ...WKB,
    name: 'wkb-hex',
    title: 'hexadecimal WKB',
    extensions: ['.hex', '.wkb', '.ewkb'],
    // Numbers or a heading after it would make it a table.
    signature: new RegExp(`^\\s*${HEX_GEOMETRY.source}[\\da-f]* *($|[\\r\\n])`, 'i'),
    sharesExtension: true,
    oftenNoMesh: true,
  },
  geojsonSeq: {
    name: 'geojson-seq',
    title: 'a GeoJSON sequence',
    extensions: ['.geojsonl', '.geojsons', '.geojsonseq', '.ndjson', '.jsonl'],
    holds: MIXED,
    // biome-ignore lint/suspicious/noControlCharactersInRegex: it is the record separator
    signature: /^\s*\x1e|^\s*\{.*"(geometry|geometries|coordinates|features|properties)"\s*:/s,
    geometries: true,
    sharesExtension: true,
    oftenNoMesh: true,
    load: () => import('./geojson-seq/geojson-seq.js'),
  },
  npz: {
    title: 'NPZ',
    extensions: ['.npz'],
    signature: /^PK.{28,300}?\.npy/s,
    holds: [...USUAL, 'holes'],
    oftenNoMesh: true,
    readOnly: true,
    load: () => import('./npz/npz.js'),
  },
};

const KEYS = Object.keys(ENTRIES) as Key[];

export const ROWS: readonly Row[] = KEYS.map((key) => {
  const { name = key, holds = USUAL, load: _load, ...rest } = ENTRIES[key];
  const takes = (['surface', 'regionArray'] as const).filter((own) => OPTIONS[own].formats?.includes(name));
  return { name, holds, ...rest, ...(takes.length > 0 && { takes }) };
});

const keyOf = ({ name }: Row): Key => KEYS[ROWS.findIndex((row) => row.name === name)];

/** A row with its code, from a module that has that. */
export function readerOf(row: Row, module: Partial<Record<Key, Codec>>): Reader {
  const codec = module[keyOf(row)] as Codec;
  return { ...row, ...codec, read: (source, options) => spoken(codec.read(source, options)) };
}

export async function loadFormat(row: Row): Promise<Reader> {
  return readerOf(row, await ENTRIES[keyOf(row)].load());
}
