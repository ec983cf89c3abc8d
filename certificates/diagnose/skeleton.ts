// A mesh less its ties. Flipping a tie leaves this as it is, and nothing else does.
import { circleSide } from '../../kernel/index.js';
import { IndexList } from '../base/lists.js';
import { next, previous } from '../engine/shared/halfedges.js';
import { markEdges } from '../engine/survey/chains.js';
import { withoutDegenerate } from '../engine/survey/outline.js';
import type { Submission } from '../engine/survey/submission.js';
import type { Survey } from '../engine/survey/survey.js';

export const EDGE_STATES = ['legal', 'tie', 'illegal', 'boundary', 'constraint'] as const;
export type EdgeState = (typeof EDGE_STATES)[number];

/** For each half-edge, its position in EDGE_STATES. */
export function edgeStates({ survey, chains }: Submission): Uint8Array {
  const { corners, twins } = withoutDegenerate(survey);
  const fixed = markEdges(survey.twins, chains);
  // The first three states are in the order of the determinant's sign.
  return fixed.map((isFixed, h) => {
    const twin = twins[h];
    if (twin < 0 || isFixed) return EDGE_STATES.indexOf(twin < 0 ? 'boundary' : 'constraint');
    return (
      1 +
      circleSide(survey.mesh.coords, corners[h], corners[twin], corners[previous(h)], corners[previous(twin)])
    );
  });
}

/** The two ends of every half-edge that is no tie. */
export function skeletonOf({ corners }: Survey, states: Uint8Array): Uint32Array {
  const ends = new IndexList();
  for (let h = 0; h < corners.length; h++) {
    if (EDGE_STATES[states[h]] === 'tie') continue;
    ends.push(corners[h]);
    ends.push(corners[next(h)]);
  }
  return ends.view();
}
