// The TIN files of GMS, SMS and WMS. Each TIN, from BEGT to ENDT, is a surface.
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import type { Source } from '../../bytes/source.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { atNumber, NumberedMesh } from '../shared/numbered.js';
import { atChosenSurface } from '../shared/parts.js';

const TINS = { syntax: { blanks: ',' }, noun: 'TIN', opener: 'begt', namer: 'tnam' };

function readXms(source: Source, options: ReadOptions): Reading {
  const scanner = atChosenSurface(source, options, TINS);
  const mesh = new NumberedMesh(source, scanner, options);
  const cellData = new Set<string>();
  const list = (noun: string, limit: number, item: (index: number) => void): void => {
    const count = scanner.integer('a count');
    scanner.skipLine();
    mesh.records(noun, count, limit, item);
  };
  for (;;) {
    if (!scanner.nextRecord() || scanner.accept('begt'))
      throw scanner.error('the TIN does not end with ENDT; the file may be truncated');
    if (scanner.accept('endt')) return mesh.finish([...cellData]);
    if (atNumber(scanner)) throw scanner.error('there is more data here than the count above promises');
    if (scanner.accept('vert'))
      list('point', MAX_POINTS, (k) => {
        mesh.node(k + 1, 3);
        if (atNumber(scanner) && !scanner.accept('0')) mesh.extras.add('the locks of the vertices');
      });
    else if (scanner.accept('tri'))
      list('triangle', MAX_TRIANGLES, () => {
        mesh.triangle(mesh.triangleCount + 1);
        if (atNumber(scanner)) cellData.add('the extra columns of the triangles');
      });
    else if (scanner.accept('tnam')) scanner.skipLine();
    else mesh.passOver('the other cards');
  }
}

export const xms: Codec = { read: readXms };
