// What the pictures show.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typedMesh } from '../../../certificates/base/mesh.js';
import { survey } from '../../../certificates/engine/survey/survey.js';
import { check, repair, triangulate } from '../../../certificates/index.js';
import { sceneOf } from '../../../certificates/pictures/scene.js';
import { svgOf } from '../../../certificates/pictures/svg.js';
import { damagedMeshes } from '../../support/damage.js';
import { seeded, validMeshes } from '../../support/generators.js';
import { KITE } from '../../support/meshes.js';
import { rowsOf } from '../../support/oracle.js';

function draw(mesh, name = 'mesh') {
  const report = check(mesh);
  return svgOf({ name, report, scene: sceneOf(survey(typedMesh(mesh)), report.findings) });
}

const drawing = (svg) => svg.match(/<(path|circle) [^>]*>/g);

test('any mesh at any scale is drawn with finite numbers', () => {
  fc.assert(
    fc.property(damagedMeshes(), (mesh) => void expect(draw(mesh)).not.toMatch(/NaN|Infinity|undefined/)),
  );
});

test('the drawing is the same at UTM offsets', () => {
  const moved = { ...KITE, coords: KITE.coords.map((value, k) => value + [584_000, 7_549_000][k % 2]) };
  expect(drawing(draw(moved))).toEqual(drawing(draw(KITE)));
});

test('a name stays text', () => {
  expect(draw(KITE, '</text><script>&')).not.toContain('<script>');
});

test('a huge mesh gets a small picture, with a close-up of its fault', () => {
  const { coords, triangles } = triangulate({
    coords: Float64Array.from({ length: 200_000 }, seeded(1)),
  }).mesh;
  const one = draw({ coords: [...coords, 0.5, 0.5], triangles });
  expect(one).toMatch(/only the outline.*A: point 100000 /s);
  expect(one.length).toBeLessThan(100_000);
  expect(
    draw({ coords, triangles: triangles.filter((_, h) => Math.floor(h / 3) % 3 > 0) }).length,
  ).toBeLessThan(2_500_000);
});

test('the flips of a scene lead to the edges of the repaired mesh', () => {
  const edgesOf = ({ points, edges }) =>
    edges
      .map((ends) =>
        ends
          .map((p) => `${points[p]}`)
          .sort()
          .join(' '),
      )
      .sort();
  fc.assert(
    fc.property(validMeshes(), (mesh) => {
      const repaired = repair(mesh);
      const scene = sceneOf(survey(typedMesh(mesh)), [], repaired.certificate.flips);
      for (const [edge, ...ends] of scene.flips) scene.edges[edge] = ends;
      expect(edgesOf(scene)).toEqual(edgesOf(sceneOf(survey(repaired.mesh), [])));
      expect(scene.triangles).toHaveLength(rowsOf(mesh.triangles, 3).length);
    }),
    { numRuns: 50 },
  );
});
