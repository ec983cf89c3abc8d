// check: the verdict on a mesh, with its findings and caveats.

import type { CheckOptions } from '../base/options.js';
import type { MeshLike } from '../base/shapes.js';
import type { Report } from '../diagnose/report.js';
import type { Submission } from '../engine/survey/submission.js';
import { admitMesh } from './steps/admit.js';
import { withCaveats } from './steps/caveats.js';
import { inspect } from './steps/inspect.js';

/** Tells, exactly, whether a mesh is a Delaunay triangulation of its points, and if not, where and why. */
export function check(mesh: MeshLike, options?: CheckOptions): Report {
  return examine(mesh, options).report;
}

/** The report, and the engine's work that led to it. */
export function examine(input: MeshLike, options?: CheckOptions): { report: Report; submission: Submission } {
  const admitted = admitMesh(input, options);
  const { report, submission } = inspect(admitted.mesh, admitted.settings);
  return { report: withCaveats(report, admitted, submission), submission };
}
