// Names a file of a format that is not read, with a way to convert it.
import { inputError } from '../base/errors.js';
import { pathWord, shellWord } from '../base/shell.js';
import { startOf } from '../bytes/encoding.js';
import { extensionOf, type Source } from '../bytes/source.js';

const MESHIO = 'convert it with: meshio convert FILE mesh.vtu';
/** By default it rounds to 15 decimals. */
const OGR = 'convert it with: ogr2ogr mesh.geojson FILE -lco SIGNIFICANT_FIGURES=17';
/** As text Gmsh rounds to 16 digits, and by default it drops what is in no physical group. */
export const GMSH = 'convert it with: gmsh FILE -save -save_all -bin -o converted.msh';
export const NCCOPY = 'convert it with: nccopy -k cdf5 FILE classic.nc';
export const MDAL = 'convert it with: mdal_translate -of 2DM FILE mesh.2dm';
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
  { title: 'a MIKE result', extensions: ['.dfsu'], remedy: MDAL },
  { title: 'an MFEM mesh', signature: /^MFEM /, remedy: "save it as VTK with MFEM's mesh-explorer" },
  { title: 'a DOLFIN mesh', signature: /<dolfin[\s>]/, remedy: MESHIO },
  {
    title: 'an ANSYS Fluent mesh',
    signature: /^\s*\(\d+ /,
    extensions: ['.msh'],
    remedy: 'convert it with: meshio convert -i ansys FILE mesh.vtu',
  },
  { title: 'XDMF', extensions: ['.xdmf', '.xmf'], remedy: MESHIO },
  { title: 'a Salome MED mesh', extensions: ['.med'], remedy: MESHIO },
  { title: 'an Exodus mesh', extensions: ['.e', '.exo', '.ex2'], remedy: MESHIO },
  { title: 'a Nastran deck', extensions: ['.bdf', '.nas'], remedy: MESHIO },
  { title: 'a Nastran deck', signature: /^(BEGIN BULK|GRID[ *,])/m, extensions: ['.fem'], remedy: MESHIO },
  { title: 'a binary Medit mesh', extensions: ['.meshb'], remedy: MESHIO },
  { title: 'a Netgen mesh', signature: /^mesh3d\s/m, extensions: ['.vol'], remedy: MESHIO },
  { title: 'a Kratos model', extensions: ['.mdpa'], remedy: MESHIO },
  { title: 'a PERMAS model', signature: /^\s*[!$]/, extensions: ['.post', '.dato'], remedy: MESHIO },
  {
    title: 'a Tecplot mesh',
    signature: /^[ \t]*ZONE\s[\s\S]*=\s*(FE)?TRIANGLE/im,
    remedy: 'convert it with: meshio convert -i tecplot FILE mesh.vtu',
  },
  { title: 'an I-DEAS universal file', extensions: ['.unv'], remedy: GMSH },
  {
    title: 'a CAD model',
    extensions: ['.step', '.stp', '.iges', '.igs', '.brep'],
    remedy: 'mesh it with: gmsh -2 FILE',
  },
  {
    title: 'a 3D scene',
    extensions: ['.glb', '.fbx', '.dae', '.3mf', '.3ds'],
    remedy: 'convert it with: assimp export FILE mesh.ply',
  },
  {
    title: 'a LAS point cloud',
    signature: /^LASF/,
    remedy: 'list its points with: pdal translate FILE points.csv',
  },
  { title: 'a spreadsheet', extensions: ['.xlsx', '.xls', '.ods'], remedy: 'save the sheet as CSV' },
  { title: 'a Gmsh script', extensions: ['.geo'], remedy: 'mesh it with: gmsh -2 FILE' },
  { title: 'a Surfer grid', signature: /^DS(AA|BB|RB)/, remedy: RASTER },
  { title: 'a raster', extensions: ['.tif', '.tiff', '.asc'], remedy: RASTER },
  { title: 'a shapefile', extensions: ['.shp', '.shx', '.dbf'], remedy: OGR },
  { title: 'a GeoPackage', extensions: ['.gpkg'], remedy: OGR },
  { title: 'an SQLite database', signature: /^SQLite format 3/, remedy: OGR },
  { title: 'GML', extensions: ['.gml'], remedy: OGR },
  { title: 'KML', extensions: ['.kml', '.kmz'], remedy: OGR },
  { title: 'FlatGeobuf', extensions: ['.fgb'], remedy: OGR },
  { title: 'a MicroStation drawing', extensions: ['.dgn'], remedy: OGR },
  { title: 'a MapInfo table', signature: /^!table\s/i, remedy: OGR },
  {
    title: 'an archive',
    extensions: ['.zip', '.7z', '.tar', '.tgz', '.bz2', '.xz', '.zst'],
    signature: /^(?!PK.{28,300}?\.npy)/s,
    remedy: 'unpack it first',
  },
];

/** For a file that no reader has claimed, or that its reader has refused. */
export function refuseForeign(source: Source): void {
  const [start, extension] = [startOf(source), extensionOf(source.name)];
  const found = FOREIGN.find(
    ({ signature, extensions }) =>
      (signature?.test(start) ?? true) && (extensions?.includes(extension) ?? true),
  );
  if (found === undefined) return;
  throw inputError(`this is ${found.title}, which is not read; ${remedyFor(source, found.remedy)}`);
}

export function remedyFor({ name }: Source, remedy: string): string {
  return remedy.replace('FILE', () => shellWord(pathWord(name)));
}
