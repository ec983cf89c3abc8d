// Names a file of a format that is not read, with a way to convert it.
import { inputError } from '../base/errors.js';
import { pathWord, shellWord } from '../base/shell.js';
import { startOf } from '../bytes/encoding.js';
import { extensionOf, type Source } from '../bytes/source.js';

const MESHIO = 'convert it with: meshio convert FILE mesh.vtu';
const OGR = 'convert it with: ogr2ogr mesh.geojson FILE';
const MDAL = 'convert it with: mdal_translate -of 2DM FILE mesh.2dm';
const RASTER = 'list its points with: gdal_translate -of XYZ FILE points.xyz';

interface Foreign {
  readonly title: string;
  readonly remedy: string;
  /** Both must fit, if both are given. */
  readonly signature?: RegExp;
  readonly extensions?: readonly string[];
}

const FOREIGN: readonly Foreign[] = [
  { title: 'an Abaqus input file', signature: /^\s*\*(heading|node|part|element)\b/im, remedy: MESHIO },
  {
    title: 'a MIKE mesh',
    signature: /^\s*(\d+\s+){1,3}(\S*[A-Za-z]{2}|$)/,
    extensions: ['.mesh'],
    remedy: MDAL,
  },
  { title: 'a MIKE result', extensions: ['.dfsu'], remedy: MDAL },
  { title: 'an MFEM mesh', signature: /^MFEM /, remedy: "save it as VTK with MFEM's mesh-explorer" },
  { title: 'a DOLFIN mesh', signature: /<dolfin[\s>]/, remedy: MESHIO },
  {
    title: 'an ANSYS Fluent mesh',
    signature: /^\s*\(\d+ /,
    extensions: ['.msh'],
    remedy: 'convert it with: meshio convert -i ansys FILE mesh.vtu',
  },
  {
    title: 'a mesh that meshio reads',
    extensions: ['.xdmf', '.med', '.e', '.exo', '.bdf', '.nas', '.su2', '.meshb'],
    remedy: MESHIO,
  },
  { title: 'a Gmsh script', extensions: ['.geo'], remedy: 'mesh it with: gmsh -2 FILE' },
  { title: 'a Surfer grid', signature: /^DS(AA|BB|RB)/, remedy: RASTER },
  { title: 'a raster', extensions: ['.tif', '.tiff', '.asc'], remedy: RASTER },
  { title: 'netCDF or HDF5', signature: /^(CDF[^\s\w]|.HDF\r\n)/s, remedy: MDAL },
  { title: 'netCDF', extensions: ['.nc'], remedy: MDAL },
  { title: 'a shapefile', extensions: ['.shp', '.shx', '.dbf'], remedy: OGR },
  { title: 'a GIS layer', extensions: ['.gpkg', '.gml', '.kml', '.fgb'], remedy: OGR },
];

/** For a file that no reader has claimed, or that its reader has refused. */
export function refuseForeign(source: Source): void {
  const [start, extension] = [startOf(source), extensionOf(source.name)];
  const found = FOREIGN.find(
    ({ signature, extensions }) =>
      (signature?.test(start) ?? true) && (extensions?.includes(extension) ?? true),
  );
  if (found === undefined) return;
  const word = shellWord(pathWord(source.name));
  throw inputError(`this is ${found.title}, which is not read; ${found.remedy.replace('FILE', () => word)}`);
}
