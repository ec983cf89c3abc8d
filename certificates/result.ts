import { Certified, type Refusal } from '../kernel/index.js';
import type { Certificate } from './codec/certificate.js';
import { certificateOf, type Submission } from './engine/submission.js';
import { type FlipcertError, internalError } from './errors.js';
import type { TypedMesh } from './mesh.js';
import { certifiedReport, type Report } from './report/report.js';

/** What `repair` and `triangulate` return. Its arrays are new: none is shared with the input. */
export interface Result {
  /** Every input point, in order; the triangles as the kernel certified them; the constraints. */
  readonly mesh: TypedMesh;
  readonly certificate: Certificate;
  /** The report on `mesh`. Its verdict is "delaunay". */
  readonly report: Report;
  /** The kernel's own value. */
  readonly certified: Certified;
}

export function refusedWork({ message }: Refusal): FlipcertError {
  return internalError(`the kernel refused the engine's work (${message})`);
}

/** The caller must own the submission's arrays, since the certificate keeps them. */
export function resultOf(submission: Submission, flips: Uint32Array, certified: Certified | Refusal): Result {
  if (!Certified.is(certified)) throw refusedWork(certified);
  const { constraints } = submission.survey.mesh;
  return {
    mesh: { coords: certified.coords(), triangles: certified.triangles(), constraints: constraints.slice() },
    certificate: certificateOf(submission, flips),
    report: certifiedReport(certified, submission.survey),
    certified,
  };
}
