// Writes VTU and VTP as text, in decimals that read back to the same doubles.

import { inPlane } from '../../base/planes.js';
import { batched, type Chunks, decimal } from '../../bytes/chunks.js';
import type { MeshData, Tags } from '../shared/mesh-file.js';
import { faceCount, otherFaceTexts } from '../shared/other-faces.js';
import { withRegionBoundaries } from '../shared/regions.js';
import { indexLines, pointLines, sizesOf } from '../shared/writing.js';
import { cellTypes } from '../vtk/grid.js';

/** Cells of one kind. */
interface Block {
  readonly count: number;
  readonly connectivity: Chunks;
  /** How many corners the first k cells have. */
  readonly end: (k: number) => number;
  readonly tags?: Tags;
}

export function* writeVtu(mesh: MeshData): Chunks {
  const blocks = blocksOf(mesh);
  const lines = blocks[2].count;
  yield* opening(mesh, 'UnstructuredGrid', `NumberOfCells="${faceCount(mesh) + lines}"`);
  yield '<Cells>\n';
  yield* cellArrays(blocks);
  yield* dataArray('type="UInt8" Name="types"', [cellTypes(mesh, lines)]);
  yield '</Cells>\n';
  yield* closing('UnstructuredGrid', blocks);
}

export function* writeVtp(mesh: MeshData): Chunks {
  const [triangles, others, lines] = blocksOf(mesh);
  yield* opening(mesh, 'PolyData', `NumberOfLines="${lines.count}" NumberOfPolys="${faceCount(mesh)}"`);
  for (const [section, blocks] of Object.entries({ Lines: [lines], Polys: [triangles, others] })) {
    yield `<${section}>\n`;
    yield* cellArrays(blocks);
    yield `</${section}>\n`;
  }
  yield* closing('PolyData', [lines, triangles, others]);
}

/** No array is taken for regions unasked, so their boundaries are lines too: the file alone is the certified mesh. */
function blocksOf(mesh: MeshData): [triangles: Block, others: Block, lines: Block] {
  const { regions, regionBoundaries, plane = 'xy' } = mesh;
  const judged = (): Float64Array =>
    inPlane({ coords: mesh.coords, z: mesh.z }, plane).coords as Float64Array;
  const lines =
    regions && regionBoundaries
      ? withRegionBoundaries({ ...mesh, coords: judged() }, regions)
      : mesh.constraints;
  const ends = mesh.otherFaces?.ends ?? [];
  return [
    evenBlock(mesh.triangles, 3, regions),
    {
      count: ends.length,
      connectivity: otherFaceTexts(mesh, (corners) => `${corners.join(' ')}\n`),
      end: (k) => ends[k - 1] ?? 0,
      tags: mesh.faceTags,
    },
    evenBlock(lines, 2, mesh.constraintTags),
  ];
}

function evenBlock(corners: Uint32Array, width: number, tags: Tags | undefined): Block {
  return {
    count: corners.length / width,
    connectivity: indexLines(corners, width, ''),
    end: (k) => k * width,
    tags,
  };
}

function* dataArray(attributes: string, parts: readonly Chunks[]): Chunks {
  yield `<DataArray ${attributes} format="ascii">\n`;
  for (const part of parts) yield* part;
  yield '</DataArray>\n';
}

function* opening(mesh: MeshData, type: string, counts: string): Chunks {
  yield `<?xml version="1.0"?>\n<VTKFile type="${type}" version="0.1" byte_order="LittleEndian">\n<${type}>\n`;
  yield `<Piece NumberOfPoints="${sizesOf(mesh).points}" ${counts}>\n<Points>\n`;
  yield* dataArray('type="Float64" Name="Points" NumberOfComponents="3"', [pointLines(mesh)]);
  yield '</Points>\n';
}

function* cellArrays(blocks: readonly Block[]): Chunks {
  yield* dataArray(
    'type="Int64" Name="connectivity"',
    blocks.map(({ connectivity }) => connectivity),
  );
  let end = 0;
  const offsets = blocks.map((block) => {
    const start = end;
    end += block.end(block.count);
    return batched(block.count, (k) => `${start + block.end(k + 1)}\n`);
  });
  yield* dataArray('type="Int64" Name="offsets"', offsets);
}

function* closing(type: string, blocks: readonly Block[]): Chunks {
  const all = blocks.flatMap(({ tags }) => tags?.values ?? []);
  const components = all.reduce((most, { length }) => Math.max(most, length), 0);
  if (components > 0) {
    const isWhole = all.every((tag) => tag.every((value) => (value | 0) === value));
    const spell = (tag: readonly number[] = []): string =>
      `${Array.from({ length: components }, (_, i) => (isWhole ? String : decimal)(tag[i] ?? 0)).join(' ')}\n`;
    const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
    yield '<CellData>\n';
    yield* dataArray(
      `type="${isWhole ? 'Int32' : 'Float64'}" Name="MaterialIDs"${shape}`,
      blocks.map((block) => batched(block.count, (k) => spell(block.tags?.values[block.tags.of[k]]))),
    );
    yield '</CellData>\n';
  }
  yield `</Piece>\n</${type}>\n</VTKFile>\n`;
}
