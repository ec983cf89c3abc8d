// STL, as text or binary.
import { MAX_TRIANGLES } from '../../base/mesh.js';
import { batched, type Chunks, records } from '../../bytes/chunks.js';
import { textStart } from '../../bytes/encoding.js';
import { END, Scanner } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import { finite, notATriangle } from '../shared/builder.js';
import type { Codec, MeshData, Reading } from '../shared/mesh-file.js';
import { Soup, WELDED } from '../shared/soup.js';
import { coordinate, oneFile, position3, requireSinglePrecision } from '../shared/writing.js';

function readStl(source: Source): Reading {
  const soup = new Soup();
  const binary = isBinary(source);
  const extras = binary ? readBinary(source, soup) : readText(source, soup);
  return {
    ...soup.weld(),
    extras,
    precision: binary ? 'single' : undefined,
    remarks: [WELDED],
    format: binary ? 'stl-binary' : 'stl',
  };
}

/** A binary file may begin with "solid" too, so its size decides. */
function isBinary(source: Source): boolean {
  const start = bytesOf(source, 0, 84);
  if (start.length === 84 && source.size === 84 + 50 * new DataView(start.buffer).getUint32(80, true))
    return true;
  return (
    start.subarray(0, 4).filter((byte) => byte === 0).length > 2 ||
    !/^\s*solid[^\0]*$/i.test(textStart(source))
  );
}

function readBinary(source: Source, soup: Soup): string[] {
  const scanner = new Scanner(source, { binary: true });
  const { view } = scanner;
  const count = scanner.promise(view.getUint32(scanner.take(84) + 80, true), 'triangle', 50, MAX_TRIANGLES);
  const number = (): number => finite(scanner, view.getFloat32(scanner.take(4), true));
  let attributes = 0;
  for (let t = 0; t < count; t++) {
    scanner.take(12);
    for (let i = 0; i < 3; i++) soup.triangles.push(soup.add(number(), number(), number()));
    attributes |= view.getUint16(scanner.take(2));
  }
  scanner.endFile();
  return attributes === 0 ? [] : ['facet colours'];
}

function readText(source: Source, soup: Soup): string[] {
  const scanner = new Scanner(source);
  scanner.flowing = true;
  let solids = 0;
  for (; scanner.peek() !== END; solids++) {
    scanner.expect('solid');
    for (scanner.skipLine(); !scanner.accept('endsolid'); ) {
      scanner.expect('facet');
      // A normal is not read: writers put NaN there for a triangle of no area.
      if (scanner.accept('normal')) for (let i = 0; i < 3; i++) scanner.word();
      scanner.expect('outer');
      scanner.expect('loop');
      let corners = 0;
      for (; scanner.accept('vertex'); corners++)
        soup.triangles.push(soup.add(scanner.number(), scanner.number(), scanner.number()));
      scanner.expect('endloop');
      if (corners !== 3) throw scanner.error(notATriangle(corners));
      scanner.expect('endfacet');
    }
    scanner.skipLine();
  }
  return solids > 1 ? ['the division into solids'] : [];
}

/** The unit normal, or straight up where that cannot be computed. */
function normalOf(mesh: MeshData, t: number): number[] {
  const [a, b, c] = mesh.triangles.subarray(3 * t, 3 * t + 3);
  const [u, v] = [b, c].map((p) =>
    [0, 1, 2].map((axis) => coordinate(mesh, p, axis) - coordinate(mesh, a, axis)),
  );
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const length = Math.hypot(...normal);
  return length > 0 && Number.isFinite(length) ? normal.map((value) => value / length) : [0, 0, 1];
}

function* writeStl(mesh: MeshData): Chunks {
  yield 'solid flipcert\n';
  yield* batched(mesh.triangles.length / 3, (t) => {
    const corners = [0, 1, 2].map((i) => `  vertex ${position3(mesh, mesh.triangles[3 * t + i])}\n`).join('');
    return `facet normal ${normalOf(mesh, t).join(' ')}\n outer loop\n${corners} endloop\nendfacet\n`;
  });
  yield 'endsolid flipcert\n';
}

function* writeBinaryStl(mesh: MeshData): Chunks {
  requireSinglePrecision(mesh, 'binary STL', 'stl');
  const count = mesh.triangles.length / 3;
  yield 'flipcert'.padEnd(80);
  yield* records(1, 4, (view) => view.setUint32(0, count, true));
  yield* records(count, 50, (view, at, t) => {
    const corners = [0, 1, 2].flatMap((i) =>
      [0, 1, 2].map((axis) => coordinate(mesh, mesh.triangles[3 * t + i], axis)),
    );
    for (const [k, value] of [...normalOf(mesh, t), ...corners].entries())
      view.setFloat32(at + 4 * k, value, true);
  });
}

export const stl: Codec = { read: readStl, write: oneFile(writeStl) };
export const stlBinary: Codec = { read: readStl, write: oneFile(writeBinaryStl) };
