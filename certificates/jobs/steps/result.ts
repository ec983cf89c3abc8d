// Makes what repair and triangulate return, from the kernel's value.

import { Certified, type Refusal } from '../../../kernel/index.js';
import type { Certificate } from '../../base/certificate.js';
import { type FlipcertError, internalError } from '../../base/errors.js';
import type { MadeMesh, Mesh } from '../../base/mesh.js';
import { certifiedReport, type Draft, type FullReport, type Report } from '../../diagnose/report.js';
import { certificateOf, type Submission } from '../../engine/survey/submission.js';

/** What `repair` and `triangulate` return. Its arrays are new: none is shared with the input. */
export interface Result<R extends FullReport = Report> {
  /** Every input point, in order; the triangles as the kernel certified them; the constraints. */
  readonly mesh: MadeMesh;
  readonly certificate: Certificate;
  /** The report on `mesh`. Its verdict is "delaunay"; or on the sphere perhaps "within-tolerance", and `certified` then has the ties fixed. */
  readonly report: R;
  /** The kernel's own value. */
  readonly certified: Certified;
}

export type Made = Omit<Result, 'report'> & { readonly report: Draft };

export function refusedWork({ message }: Refusal): FlipcertError {
  return internalError(`the kernel refused the engine's work (${message})`);
}

/** To go to the kernel and then into a result. The caller's own list might read differently a second time. */
export function copyOf(constraints: Mesh['constraints']): Uint32Array {
  const copy = new Uint32Array(constraints?.length ?? 0);
  copy.set(constraints ?? []);
  return copy;
}

/** `constraints` is the list that the kernel was given. So is `triangles`, if it was told to turn and flip none. */
export function resultOf(
  certified: Certified | Refusal,
  constraints: Uint32Array,
  submission: Submission,
  flips: Uint32Array,
  triangles?: Uint32Array,
): Made {
  if (!Certified.is(certified)) throw refusedWork(certified);
  return {
    mesh: { coords: certified.coords(), triangles: triangles ?? certified.triangles(), constraints },
    certificate: certificateOf(submission, flips),
    report: certifiedReport(certified, submission.survey),
    certified,
  };
}
