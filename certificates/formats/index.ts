// Reading and writing mesh files.
import * as t from 'io-ts';
import { type Chunks, jsonRows } from '../codec/chunks.js';
import { parseJson, requireJsonSize } from '../codec/json-text.js';
import { decode, FINITE, INDEX, table } from '../codec/shapes.js';
import { inFile } from '../errors.js';
import type { TypedMesh } from '../mesh.js';
import { bytesOf, type Source } from './source.js';

export { type Source, sourceOf } from './source.js';

const JsonMesh = t.intersection([
  t.type({ points: table(FINITE, [2]) }),
  t.partial({ triangles: table(INDEX, [3]), constraints: table(INDEX, [2]) }),
]);

export function readMesh(source: Source): TypedMesh {
  return inFile(source.name, () => {
    requireJsonSize(source.size);
    const { points, triangles, constraints } = decode(
      JsonMesh,
      parseJson(new TextDecoder().decode(bytesOf(source))),
    );
    return {
      coords: points.values,
      triangles: new Uint32Array(triangles?.values ?? []),
      constraints: new Uint32Array(constraints?.values ?? []),
    };
  });
}

export function* writeMesh({ coords, triangles, constraints }: TypedMesh): Chunks {
  yield '{';
  yield* jsonRows('points', coords, 2);
  yield ',\n';
  yield* jsonRows('triangles', triangles, 3);
  yield ',\n';
  yield* jsonRows('constraints', constraints, 2);
  yield '}\n';
}
