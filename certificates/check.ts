// check: the verdict on a mesh, with its findings and caveats.
import { admitMesh } from './admit.js';
import { withCaveats } from './caveats.js';
import type { Submission } from './engine/submission.js';
import { inspect } from './inspect.js';
import type { CheckOptions } from './options.js';
import type { Report } from './report/report.js';
import type { MeshLike } from './shapes.js';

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
