// Constraints that are not made of edges.
import { isCut, numberOf } from '../base/options.js';
import { place } from '../base/words.js';
import { PointsAlong } from '../engine/segments/along.js';
import { type HalfEdges, NONE } from '../engine/shared/halfedges.js';
import { Incidence } from '../engine/survey/chains.js';
import { type Found, pointNames, type Subject } from './findings.js';

/**
 * Also returns a half-edge for each stretch that is an edge, of broken constraints too. If it stops early, which
 * it does only with a fault in hand, there are no `edges`.
 */
export function missingConstraints(subject: Subject, solid: HalfEdges): Found & { edges?: number[] } {
  const { coords, survey } = subject;
  const { constraints } = survey.mesh;
  const { pieces } = subject.settings;
  const edges: number[] = [];
  for (let h = 3 * (pieces?.triangles ?? solid.twins.length); h < solid.twins.length; h++)
    if (solid.twins[h] >= 0) edges.push(h);
  const count = pieces?.constraints ?? constraints.length / 2;
  if (count === 0) return { listed: [], count: 0, edges };
  // A search for even the shortest constraint goes down the whole depth of the tree.
  const mostSteps = subject.mostSteps() + 50 * constraints.length;
  const along = new PointsAlong(coords, survey, constraints);
  const isListed = new Uint8Array(solid.twins.length);
  const incidence = new Incidence(solid, survey.same.length);
  const broken: [constraint: number, from: number, to: number][] = [];
  let cutShort = false;
  for (let c = 0; c < count; c++) {
    cutShort = broken.length > 0 && along.steps > mostSteps;
    if (cutShort) break;
    const run = along.of(c);
    for (let k = 1; k < run.length; k++) {
      const h = incidence.between(run[k - 1], run[k]);
      if (h === NONE || isCut(pieces, solid.twins, h)) {
        if (broken.at(-1)?.[0] !== c) broken.push([c, run[k - 1], run[k]]);
      } else if (isListed[h] === 0) {
        isListed[h] = 1;
        edges.push(h);
      }
    }
  }
  const found = subject.found(broken, ([c, from, to]) => {
    const { input, numbering } = subject.settings;
    const ofInput = input !== undefined && c >= input.meshConstraints;
    const at = subject.locate(
      [constraints[2 * c], constraints[2 * c + 1], from, to],
      [],
      ofInput ? 'input' : 'mesh',
    );
    const names = pointNames(at);
    const constraint = ofInput
      ? numberOf(input.numbering.constraints, input.constraintOf[c - input.meshConstraints])
      : numberOf(numbering.constraints, c);
    const [p, q] = [2, 3].map((k) => `point ${names[k]} ${place(at.coordinates[k])}`);
    const message = `constraint ${names[0]}-${names[1]} has no edge from ${p} to ${q}`;
    return { kind: 'missing-constraint', ...at, constraint, message };
  });
  return cutShort ? { ...found, atLeast: ['missing-constraint', 'illegal-edge'] } : { ...found, edges };
}
