// Every option, declared once. Flags, the page's controls, the library's checks, a baseline's settings and `next:` lines are made from this.
import type { Domain } from '../../kernel/index.js';
import * as type from './option-types.js';

const PLANES = ['xy', 'xz', 'yz'] as const;
export type Plane = (typeof PLANES)[number];
/** What a mesh must be to pass. */
export type Requirement = 'valid' | 'delaunay' | 'conforming';
/** Where the triangles go when only loose segments bound them. */
export type Fill = 'enclosed' | 'even-odd' | 'hull';
export type Units = 'm' | 'ft' | 'us-ft';

/** How a file is read. */
export interface ReadingOptions {
  readonly format?: string;
  /** A mesh to judge (the default), or points and segments to triangulate. */
  readonly purpose?: 'mesh' | 'points';
  /** The x, y and perhaps z columns of a table: names, or numbers from 1. */
  readonly columns?: readonly string[];
  /** The column of a table by which index tables name its points: a name, or a number from 1. */
  readonly idColumn?: string | number;
  /** What an index table calls the first point; or that it goes by the points' own numbers. */
  readonly indexBase?: 0 | 1 | 'id';
  readonly decimalMark?: '.' | ',';
  /** False to let edges between regions be judged and flipped like any other. */
  readonly regions?: boolean;
  /** False to let the edges on the file's own lines be judged and flipped like any other. */
  readonly lines?: boolean;
  /** Which two axes are judged. They are put in `coords`, and the third in `z`; writing undoes that. */
  readonly plane?: Plane;
  /** Rounds every coordinate to a 32-bit float. */
  readonly float32?: boolean;
  /** One of a file's several surfaces, or for DXF a layer: a name, or a number from 1. */
  readonly surface?: string | number;
  /** The cell array of a VTK, VTU or VTP file whose values are regions. */
  readonly regionArray?: string;
  /** DXF layers whose lines are constraints. A name may have `*` in it. */
  readonly breaklines?: readonly string[];
  /** Faces of four or more corners are held fixed, and not refused. In formats for models and terrains they always are. */
  readonly mixed?: boolean;
}

/** The value of each option, with files by their names. */
export interface Values extends ReadingOptions {
  readonly triangles?: string;
  readonly constraints?: string;
  readonly domain?: Domain;
  readonly sphere?: boolean;
  readonly tolerance?: number;
  readonly require?: Requirement;
  readonly against?: string;
  readonly strict?: boolean;
  readonly snap?: number;
  readonly fill?: Fill;
  readonly split?: boolean;
  readonly rebuild?: boolean;
  readonly maxFlips?: number;
  readonly peel?: boolean;
  readonly maxFindings?: number;
  readonly shard?: readonly [index: number, count: number];
  readonly jobs?: number;
  readonly baseline?: string;
  readonly kind?: 'points' | 'segments' | 'polygons';
  readonly stream?: boolean;
  readonly seconds?: number;
  readonly runs?: number;
  readonly seed?: number;
  readonly timeout?: number;
  readonly replay?: string;
  readonly only?: readonly string[];
  readonly skip?: readonly string[];
  readonly list?: boolean;
  readonly unchecked?: boolean;
  readonly output?: string;
  readonly to?: string;
  readonly onlyTriangles?: boolean;
  readonly units?: Units;
  readonly cert?: string;
  readonly findings?: string;
  readonly svg?: string;
  readonly html?: string;
  readonly junit?: string;
  readonly update?: boolean;
  readonly json?: boolean;
  readonly coq?: boolean;
}

export type OptionName = keyof Values;
export type Job =
  'check' | 'repair' | 'triangulate' | 'verify' | 'diff' | 'audit' | 'hunt' | 'page' | 'trace' | 'coq';

export interface Option<T = unknown> {
  /** By default its name with hyphens, after "no-" for a switch that turns off. */
  readonly flag?: string;
  readonly type: type.OptionType<T>;
  /** Reading and judging make the question, which a `next:` line keeps. A baseline keeps the judging. */
  readonly part: 'reading' | 'judging' | 'work' | 'output';
  /** One text, or one for each job. */
  readonly help: string | Partial<Record<Job, string>>;
  /** The jobs for which it does something. */
  readonly jobs: readonly Job[];
  /** Jobs that were released with the flag, and so parse it without listing it. */
  readonly unlisted?: readonly Job[];
  /** The only formats that take it. */
  readonly formats?: readonly string[];
  /** It is about the mesh's file, and never about the input's that the mesh is held against. */
  readonly meshOnly?: true;
  /** What is asked when it is left out. */
  readonly usual?: T;
  readonly conflicts?: readonly OptionName[];
  /** On the page: the label of its control, and what that shows while it is unset. */
  readonly control?: readonly [label: string, unset?: string];
}

const ONE_MESH: readonly Job[] = ['check', 'repair', 'triangulate'];
const READERS: readonly Job[] = [...ONE_MESH, 'verify', 'diff', 'audit'];
const TABLES = ['csv', 'tsv', 'txt', 'xyz', 'npy'];
const reading = { part: 'reading', jobs: READERS } as const;

// biome-ignore format: a row has its type and use on one line, and its words on the next
export const OPTIONS: { readonly [N in OptionName]-?: Option<NonNullable<Values[N]>> } = {
  triangles: { ...reading, type: type.FILE, jobs: ['check', 'repair', 'verify'], unlisted: ['triangulate'], meshOnly: true,
    help: 'a table of triangles, to go with a table of points', control: ['Triangles from', 'the file itself'] },
  constraints: { ...reading, type: type.FILE, jobs: [...ONE_MESH, 'verify'], meshOnly: true,
    help: 'segments that must be made of edges: a table of indices, or lines in DXF, GeoJSON, WKT or LandXML', control: ['Constraints from', 'the file itself'] },
  format: { ...reading, type: type.text('name'), meshOnly: true,
    help: 'the format of the input, if its extension does not say', control: ['Its format is', 'as its name says'] },
  purpose: { ...reading, type: type.choice('what', ['mesh', 'points']), jobs: [],
    help: 'whether to judge its triangles, or to triangulate its points and lines', control: ['Read it as', 'a mesh, if it has one'] },
  columns: { ...reading, type: type.list('x,y[,z]'), formats: TABLES,
    help: 'the columns of a table of points, by heading or by number from 1; or letters, as pnezd', control: ['Columns', 'pnezd, or 2,3,4, or names'] },
  idColumn: { ...reading, type: type.NAME_OR_NUMBER, formats: TABLES,
    help: 'the column by which tables of indices name the points', control: ['Point numbers in', "a column's name or number"] },
  indexBase: { ...reading, type: type.choice('first', [0, 1, 'id']),
    help: 'what a table of indices calls the first point', control: ['First point is', 'as it seems'] },
  decimalMark: { ...reading, type: type.choice('mark', ['.', ','], ['point', 'comma']),
    help: 'the decimal mark of a table', control: ['Decimal mark', 'as it seems'] },
  surface: { ...reading, type: type.NAME_OR_NUMBER, formats: ['landxml', 'dxf', 'su2', 'xms-tin', 'ugrid'],
    help: "one of a file's surfaces, or a DXF layer, by name or by number from 1", control: ['Surface', 'a name or a layer'] },
  breaklines: { ...reading, type: type.repeated('layer'), formats: ['dxf'],
    help: 'a DXF layer whose lines are constraints; it may have * in it, and be repeated', control: ['Breaklines on', 'a layer, or BREAK*'] },
  regionArray: { ...reading, type: type.text('name'), formats: ['vtk', 'vtu', 'vtp'],
    help: 'the cell array of a VTK, VTU or VTP file whose values are regions', control: ['Regions from', "a cell array's name"] },
  plane: { ...reading, type: type.choice('axes', PLANES),
    help: 'which two axes are judged (default: xy)', control: ['Axes to judge', 'x and y, if likely'] },
  mixed: { ...reading, type: type.toggle(true), meshOnly: true,
    help: 'hold faces of four or more corners fixed, and judge the triangles among them', control: ['Allow other faces'] },
  float32: { ...reading, type: type.toggle(true),
    help: 'round the coordinates to 32-bit floats', control: ['Round to 32 bits'] },
  regions: { ...reading, type: type.toggle(false), jobs: READERS.filter((job) => job !== 'triangulate'), unlisted: ['triangulate'],
    help: 'judge and flip the edges between tagged regions like any other', control: ['Ignore regions'] },
  lines: { ...reading, type: type.toggle(false),
    help: "judge and flip the edges on the file's own lines like any other", control: ["Ignore the file's lines"] },

  domain: { part: 'judging', type: type.choice('domain', ['hull', 'outline']), jobs: READERS, usual: 'hull',
    help: 'what the triangles tile: the convex hull or their own outline (default: hull, except for formats of terrains and against polygons)',
    control: ['It should cover', 'as the format has it'] },
  sphere: { part: 'judging', type: type.toggle(true), jobs: READERS.filter((job) => job !== 'triangulate'), unlisted: ['triangulate'],
    help: 'take x and y as longitude and latitude in degrees, and judge the mesh on the sphere', control: ['On the sphere'] },
  tolerance: { part: 'judging', type: type.measure('radians', 'a number of radians, 0 or more, such as 1e-12'),
    jobs: ['check', 'repair', 'audit', 'hunt'], unlisted: ['triangulate'],
    help: 'pass, uncertified, a valid mesh whose illegal or encroached edges have no greater excess', control: ['Tolerance', 'radians, as 1e-12'] },
  require: { part: 'judging', type: type.choice('what', ['valid', 'delaunay', 'conforming']), jobs: ['check', 'repair', 'audit', 'hunt'], usual: 'delaunay',
    help: 'what a mesh must be to pass (default: delaunay)', control: ['It must be', 'delaunay'] },
  against: { part: 'judging', type: type.FILE, jobs: ['check', 'verify', 'audit'],
    help: { check: 'the points, segments or polygons that the mesh is to triangulate', audit: 'a folder of inputs, which pair with the meshes by stem' },
    control: ['Its input is', 'not given'] },
  strict: { part: 'judging', type: type.toggle(true), jobs: ['check', 'verify', 'audit', 'hunt'],
    help: 'against an input, allow no further points, constraints, other heights or mixed winding', control: ['Strictly its input'] },
  snap: { part: 'judging', type: type.measure('distance', 'a distance, 0 or more, such as 1e-9'), jobs: [...ONE_MESH, 'verify', 'audit', 'hunt'],
    help: { check: "against an input, let the mesh's points be this far from the input's points and segments",
      triangulate: 'with --split, let a given point this near a crossing serve for it', repair: 'with --rebuild and --split, let a given point this near a crossing serve for it' },
    control: ['Snap within', 'a distance, as 1e-9'] },
  fill: { part: 'judging', type: type.choice('rule', ['enclosed', 'even-odd', 'hull']), jobs: ['check', 'triangulate', 'verify', 'audit'], usual: 'enclosed',
    help: 'under --domain outline, what loose segments bound (default: enclosed)', control: ['Segments bound', 'what they enclose'] },

  rebuild: { part: 'work', type: type.toggle(true), jobs: ['repair'], help: 'triangulate afresh what flips cannot mend' },
  split: { part: 'work', type: type.toggle(true), jobs: ['repair', 'triangulate'],
    help: { triangulate: 'add points where lines cross', repair: 'add points: with --require conforming on encroached edges, and with --rebuild where lines cross' },
    control: ['Add points if need be'] },
  maxFlips: { part: 'work', type: type.atLeast(0), jobs: ['repair'],
    help: 'the flip budget (default: 10 million, and 10 a triangle)', control: ['Most flips', 'a count'] },
  peel: { part: 'work', type: type.toggle(true), jobs: ['triangulate'],
    help: 'drop the triangles along the hull that are flat to within rounding', control: ['Drop flat triangles'] },
  maxFindings: { part: 'work', type: type.atLeast(1), jobs: ['check', 'repair'], unlisted: ['triangulate'],
    help: 'the most findings of one kind to list (default: 3, or 1000 in JSON)' },
  shard: { part: 'work', type: type.SHARE, jobs: ['audit'], help: 'check only the i-th of n equal shares' },
  jobs: { part: 'work', type: type.whole('count', 0), jobs: ['audit'], help: 'how many processes to use (default: one for each core)' },
  baseline: { part: 'work', type: type.FILE, jobs: ['audit', 'hunt'],
    help: { audit: 'the verdicts to compare with', hunt: 'known faults, which are reported and do not fail' } },
  kind: { part: 'work', type: type.choice('kind', ['points', 'segments', 'polygons']), jobs: ['hunt'], help: 'what it is given (default: points)' },
  stream: { part: 'work', type: type.toggle(true), jobs: ['hunt'], help: 'start it once, and exchange a line of JSON for each input' },
  seconds: { part: 'work', type: type.SECONDS, jobs: ['hunt'], help: 'how long to hunt (default: 60, or until --runs)' },
  runs: { part: 'work', type: type.whole('count', 1), jobs: ['hunt'], help: 'the most inputs to try, saved ones included' },
  seed: { part: 'work', type: type.whole('number'), jobs: ['hunt'], help: 'the same seed gives the same inputs (default: a random one)' },
  timeout: { part: 'work', type: type.SECONDS, jobs: ['audit', 'hunt'],
    help: { audit: 'fail a mesh that takes longer', hunt: 'how long one answer may take (default: 5)' } },
  replay: { part: 'work', type: type.FILE, jobs: ['hunt'], conflicts: ['kind', 'seconds', 'runs', 'seed', 'output', 'only', 'skip', 'baseline', 'update'], help: 'try this saved input alone' },
  only: { part: 'work', type: type.repeated('name'), jobs: ['hunt'], help: 'try only this family, or inputs with this trait; it may be repeated' },
  skip: { part: 'work', type: type.repeated('name'), jobs: ['hunt'], help: 'leave out this family, or all inputs with this trait; it may be repeated' },
  list: { part: 'work', type: type.toggle(true), jobs: ['hunt'], help: 'print the names of the families and traits, and run nothing' },
  unchecked: { part: 'work', type: type.toggle(true), jobs: ['coq'], help: 'export it even if the kernel refuses it' },

  output: { part: 'output', flag: '-o, --output', type: type.text('path'), jobs: ['repair', 'triangulate', 'hunt', 'page', 'coq'],
    help: { repair: 'where to write the mesh', hunt: 'the folder where faults are saved, to be tried first next time (default: flipcert-faults)',
      page: 'where to write it (default: flipcert.html)', coq: 'the folder for the proofs, the mesh and a Makefile' } },
  to: { part: 'output', type: type.text('name'), jobs: ['repair', 'triangulate'],
    help: 'the format to write, if its extension does not say', control: ['Save the mesh as', 'its own format'] },
  onlyTriangles: { part: 'output', type: type.toggle(true), jobs: ['repair', 'triangulate'],
    help: 'in a GIS format, write the triangles alone, as one type of geometry', control: ['Save triangles alone'] },
  units: { part: 'output', type: type.choice('unit', ['m', 'ft', 'us-ft']), jobs: ['repair', 'triangulate'],
    help: 'the unit that written LandXML or DXF declares, if the input has none', control: ['Its unit is', 'as the input has it'] },
  cert: { part: 'output', type: type.FILE, jobs: ONE_MESH, help: 'write a certificate: JSON if the name ends in .json, otherwise binary' },
  findings: { part: 'output', type: type.FILE, jobs: ONE_MESH, help: "write all the findings as a .geojson layer or a .csv table" },
  svg: { part: 'output', type: type.FILE, jobs: ONE_MESH, help: 'draw the mesh and its faults' },
  html: { part: 'output', type: type.FILE, jobs: [...ONE_MESH, 'audit'],
    help: { check: 'write a page on which to explore the mesh, its faults and any flips', audit: 'write an index of the meshes, with pictures of their faults' } },
  junit: { part: 'output', type: type.FILE, jobs: ['audit'], help: 'write the results as JUnit XML' },
  update: { part: 'output', type: type.toggle(true), jobs: ['audit', 'hunt'],
    help: { audit: 'record the verdicts in the baseline', hunt: 'record the faults in the baseline, and forget those that are fixed' } },
  json: { part: 'output', type: type.toggle(true), jobs: [...READERS, 'hunt', 'trace'], help: 'print the outcome as JSON' },
  coq: { part: 'output', type: type.toggle(true), jobs: ['trace'], conflicts: ['json'], help: 'print the start, the flips and the result as Coq source' },
};
