import { Certified, type Refusal } from '../kernel/index.js';
import { type Certificate, makeCertificate } from './codec/certificate.js';
import { certificateOf, type Submission } from './engine/submission.js';
import { type FlipcertError, internalError } from './errors.js';
import type { Mesh, TypedMesh } from './mesh.js';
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

/** `input` is what the caller gave: the certificate gets its own copy of any array that it would share with that. */
export function resultOf(
  input: Partial<Mesh>,
  submission: Submission,
  flips: Uint32Array,
  certified: Certified | Refusal,
): Result {
  if (!Certified.is(certified)) throw refusedWork(certified);
  const { constraints } = submission.survey.mesh;
  const content = certificateOf(submission, flips);
  const own = <T extends Float64Array | Uint32Array>(list: T, given: unknown): T =>
    list === given ? (list.slice() as T) : list;
  return {
    mesh: { coords: certified.coords(), triangles: certified.triangles(), constraints: constraints.slice() },
    certificate: makeCertificate({
      ...content,
      coords: own(content.coords, input.coords),
      triangles: own(content.triangles, input.triangles),
    }),
    report: certifiedReport(certified, submission.survey),
    certified,
  };
}
