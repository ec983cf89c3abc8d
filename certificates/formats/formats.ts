// The table of formats. A new format is one file and one row here.
import { inputError } from '../errors.js';
import { listed, quoted } from '../words.js';
import { textStart } from './encoding.js';
import { writeGeoJson } from './geojson.js';
import { readGmsh } from './gmsh-read.js';
import { writeGmsh, writeOldGmsh } from './gmsh-write.js';
import { readJson, writeJson } from './json.js';
import type { Format } from './mesh-file.js';
import { npyTable, writeNpy } from './npy.js';
import { readObj, writeObj } from './obj.js';
import { readOff, writeBinaryOff, writeOff } from './off.js';
import { readPly, writePly, writeTextPly } from './ply.js';
import { extensionOf, type Source } from './source.js';
import { readStl, writeBinaryStl, writeStl } from './stl.js';
import { pointsOf } from './table/points.js';
import { textTable } from './table/text.js';
import { textWriter } from './table/write.js';
import { readTriangle, writeTriangle } from './triangle.js';
import { readVtk, writeVtk } from './vtk.js';
import { readWkt, writeWkt } from './wkt.js';
import { oneFile } from './writing.js';

const USUAL = ['constraints', 'unused points'] as const;

function textFormat(name: string, separator: string, ...moreExtensions: string[]): Format {
  const read: Format['read'] = (source, options) => {
    const table = textTable(source, options, 'points');
    return pointsOf(
      table,
      options,
      name === 'xyz' && table.numeric.length <= 3 ? 'usually x' : 'x or point number',
    );
  };
  return {
    name,
    title: name.toUpperCase(),
    extensions: [`.${name}`, ...moreExtensions],
    read,
    write: textWriter(separator, name === 'xyz'),
    holds: USUAL,
    pointsOnly: true,
  };
}

/** Where two rows share an extension, the first is the default. */
export const FORMATS: readonly Format[] = [
  {
    name: 'json',
    title: 'JSON',
    extensions: ['.json'],
    signature: /^\s*[[{]/,
    read: readJson,
    write: oneFile(writeJson),
    holds: [...USUAL, 'holes'],
  },
  textFormat('csv', ','),
  textFormat('tsv', '\t', '.tab'),
  textFormat('txt', ' ', '.dat'),
  textFormat('xyz', ' '),
  {
    name: 'npy',
    title: 'NumPy',
    extensions: ['.npy'],
    signature: /^.NUMPY/,
    read: (source, options) => pointsOf(npyTable(source), options, 'x'),
    write: writeNpy,
    holds: USUAL,
    pointsOnly: true,
  },
  {
    name: 'triangle',
    title: 'Triangle',
    extensions: ['.ele', '.node', '.poly'],
    read: readTriangle,
    write: writeTriangle,
    holds: [...USUAL, 'tags', 'holes'],
  },
  {
    name: 'obj',
    title: 'OBJ',
    extensions: ['.obj'],
    signature: /^v[ \t]+[-+.\d]/m,
    graphics: true,
    read: readObj,
    write: oneFile(writeObj),
    holds: USUAL,
  },
  {
    name: 'off',
    title: 'OFF',
    extensions: ['.off'],
    signature: /^\s*(#.*\s+)*(ST)?C?N?4?n?OFF/,
    graphics: true,
    read: readOff,
    write: oneFile(writeOff),
    holds: ['unused points'],
  },
  {
    name: 'off-binary',
    title: 'binary OFF',
    extensions: ['.off'],
    graphics: true,
    read: readOff,
    write: oneFile(writeBinaryOff),
    holds: ['unused points'],
  },
  {
    name: 'ply',
    title: 'PLY',
    extensions: ['.ply'],
    signature: /^ply\s/,
    graphics: true,
    read: readPly,
    write: oneFile(writePly),
    holds: USUAL,
  },
  {
    name: 'ply-text',
    title: 'PLY',
    extensions: ['.ply'],
    graphics: true,
    read: readPly,
    write: oneFile(writeTextPly),
    holds: USUAL,
  },
  {
    name: 'stl',
    title: 'STL',
    extensions: ['.stl'],
    signature: /^\s*solid\b/,
    graphics: true,
    read: readStl,
    write: oneFile(writeStl),
    holds: [],
  },
  {
    name: 'stl-binary',
    title: 'binary STL',
    extensions: ['.stl'],
    graphics: true,
    read: readStl,
    write: oneFile(writeBinaryStl),
    holds: [],
  },
  {
    name: 'msh',
    title: 'Gmsh',
    extensions: ['.msh'],
    signature: /^\s*\$MeshFormat/,
    read: readGmsh,
    write: oneFile(writeGmsh),
    holds: [...USUAL, 'tags'],
  },
  {
    name: 'msh22',
    title: 'Gmsh',
    extensions: ['.msh'],
    read: readGmsh,
    write: oneFile(writeOldGmsh),
    holds: [...USUAL, 'tags'],
  },
  {
    name: 'vtk',
    title: 'VTK',
    extensions: ['.vtk'],
    signature: /^\s*# vtk/i,
    read: readVtk,
    write: oneFile(writeVtk),
    holds: USUAL,
  },
  {
    name: 'geojson',
    title: 'GeoJSON',
    extensions: ['.geojson'],
    read: readJson,
    write: oneFile(writeGeoJson),
    holds: USUAL,
  },
  {
    name: 'wkt',
    title: 'WKT',
    extensions: ['.wkt'],
    signature:
      /^\s*(SRID=|(GEOMETRYCOLLECTION|POLYHEDRALSURFACE|TIN|TRIANGLE|(MULTI)?(POINT|LINESTRING|POLYGON))\s*Z?M?\s*\()/i,
    read: readWkt,
    write: oneFile(writeWkt),
    holds: USUAL,
  },
];

const NAMES = listed(
  FORMATS.map(({ name }) => name),
  'or',
);

/** By its name, or by one of its extensions. */
export function formatNamed(name: string): Format {
  const wanted = name.toLowerCase().replace(/^\./, '');
  const format =
    FORMATS.find((row) => row.name === wanted) ??
    FORMATS.find((row) => row.extensions.includes(`.${wanted}`));
  if (format === undefined) throw inputError(`the format ${quoted(name)} is unknown: choose ${NAMES}`);
  return format;
}

export function formatsFor(fileName: string): Format[] {
  return FORMATS.filter(({ extensions }) => extensions.includes(extensionOf(fileName)));
}

/** By the extension; or, with none, as on standard input, by how the file begins. */
export function formatOf(source: Source): Format {
  const [byName] = formatsFor(source.name);
  if (byName !== undefined) return byName;
  const start = textStart(source);
  const format = FORMATS.find(({ signature }) => signature?.test(start));
  if (format !== undefined || extensionOf(source.name) === '') return format ?? formatNamed('txt');
  throw inputError(
    `files ending in ${extensionOf(source.name)} are not read: convert it, or if it is in one of these formats, give --format ${NAMES}`,
  );
}

/** `to` if given; otherwise by the extension, in the variant that the input had if that fits. */
export function outputFormat(fileName: string, to?: string, inputFormat?: string): Format {
  if (to !== undefined) return formatNamed(to);
  const fitting = extensionOf(fileName) === '' ? [formatNamed('json')] : formatsFor(fileName);
  if (fitting.length === 0)
    throw inputError(`cannot tell the format of ${fileName} from its name: give --to with one of ${NAMES}`);
  return fitting.find(({ name }) => name === inputFormat) ?? fitting[0];
}
