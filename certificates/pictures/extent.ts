// How large a mesh is, and how large its triangles, for the views of it.
import type { Position } from '../diagnose/findings.js';
import { boundsOf } from '../engine/shared/bounds.js';
import type { Survey } from '../engine/survey/survey.js';
import { viewAround } from './view.js';

export interface Extent {
  /** Two opposite corners of the whole mesh, and the reach of a view that shows a few of its triangles. */
  readonly extent: Position[];
  readonly nearby: number;
}

export function extentOf({ mesh, distinct }: Survey): Extent {
  const [left, bottom, right, top] = boundsOf(mesh.coords);
  const extent: Position[] = [
    [left, bottom],
    [right, top],
  ];
  return { extent, nearby: (viewAround(extent, 1).reach || 1) * (5 / Math.sqrt(distinct + 25)) };
}
