// verify: replays a certificate, and ties it to a mesh.

import { Certified, type Domain, type Precondition, type Refusal } from '../../kernel/index.js';
import type { Certificate } from '../base/certificate.js';
import { FlipcertError, inputError, internalError, remarkOf } from '../base/errors.js';
import { type Claimed, pointAt, type TypedMesh, typedMesh } from '../base/mesh.js';
import { jobCheck } from '../base/option-checks.js';
import { type Options, type Settings, settle } from '../base/options.js';
import { fault, option, type Remark, type Remarked, textsOf } from '../base/remarks.js';
import type { MeshLike } from '../base/shapes.js';
import type { Degrees } from '../base/sphere.js';
import { place } from '../base/words.js';
import { decodeCertificate } from '../codec/decode.js';
import { commonPoints, RowSet } from '../diagnose/geometry.js';
import { certifiedReport, inUsersTerms } from '../diagnose/report.js';
import { summary } from '../diagnose/text.js';
import { prepare, type Submission, submissionOf, withRegion } from '../engine/survey/submission.js';
import { survey } from '../engine/survey/survey.js';
import { type Admitted, admitMesh } from './steps/admit.js';
import { type AgainstOptions, admit, requireInputFor, type StrictOptions } from './steps/against.js';
import { withCaveats } from './steps/caveats.js';
import { examine } from './steps/examine.js';
import { submit, submitCertificate } from './submit.js';

/** What a certificate speaks of. Points are counted once however often they are listed. */
export interface Certification {
  readonly domain: Domain;
  readonly counts: {
    points: number;
    triangles: number;
    constraints: number;
    flips: number;
    otherFaces?: number;
  };
  /** If it is of a projection of the sphere. */
  readonly pole?: Degrees;
  /** How many segments give the region, if the certificate has one. */
  readonly regionSegments?: number;
}

export interface VerifyOptions extends Options, Partial<AgainstOptions>, StrictOptions {}

export interface Accepted extends Certification, Remarked {
  readonly ok: true;
  /** The certified mesh: the certificate's, after its flips. */
  readonly mesh: TypedMesh;
  readonly certified: Certified;
  /** As in a report on the mesh that was given, if there are any. */
  readonly warnings?: string[];
}

export interface Refused extends Partial<Certification> {
  readonly ok: false;
  readonly reason: string;
  /** The certificate cannot be read; or the kernel refuses it; or it is not about the mesh or domain asked. */
  readonly cause: 'malformed' | 'kernel' | 'mismatch';
  readonly precondition?: Precondition;
  readonly dart?: number;
}

/** The one refusal that asking for the other domain can lift. */
export const ONLY_OUTLINE =
  'the certificate claims only the domain outline, and the claim asked about is hull';

const checkOptions = jobCheck('verify');

function warned(accepted: Accepted, all: readonly Remark[]): Accepted {
  const remarks = all.filter(({ level }) => level === 'warning');
  return remarks.length === 0
    ? accepted
    : { ...accepted, remarks, warnings: textsOf(remarks, 'warning', 'library') };
}

/**
 * Replays a certificate in the kernel: an object, parsed JSON, JSON text or the bytes of either form.
 * Given a mesh, it also requires that the certified result be that mesh, in the domain asked for; and with
 * `against`, that the mesh be a triangulation of that input.
 * @example
 * const { mesh, certificate } = triangulate({ coords: [0, 0, 4, 0, 0, 3] });
 * console.log(verify(certificate, mesh).ok); // true
 */
export function verify(given: unknown, mesh?: MeshLike, options?: VerifyOptions): Accepted | Refused {
  checkOptions(options);
  requireInputFor(options ?? {});
  let certificate: Certificate;
  try {
    certificate = decodeCertificate(given);
  } catch (error) {
    if (error instanceof FlipcertError) return { ok: false, cause: 'malformed', reason: error.message };
    throw error;
  }
  if (options?.against === undefined)
    return verifyOf(
      certificate,
      mesh === undefined ? undefined : admitWith(certificate, mesh, options),
      options,
    );
  if (mesh === undefined)
    throw inputError(fault('against-needs-mesh')`${option('against')} needs the mesh too`);
  const claimed = admit(mesh, { ...options, require: undefined, tolerance: undefined });
  const asked = { ...options, domain: claimed.settings.domain };
  // The certificate may have been made with the input's points and constraints, or from the mesh alone.
  const joint = verifyOf(certificate, claimed, asked);
  const outcome =
    joint.ok || joint.cause !== 'mismatch' ? joint : verifyOf(certificate, admitMesh(mesh, asked), asked);
  if (!outcome.ok) return outcome;
  const { report } = examine(claimed);
  if (report.verdict === 'delaunay') return warned(outcome, report.remarks);
  const { domain, counts } = outcome;
  return { ok: false, cause: 'mismatch', reason: `the mesh ${summary(report)}`, domain, counts };
}

/** A pole that does not serve for this mesh is from the certificate of another, which the comparison then shows. */
function admitWith({ pole }: Certificate, mesh: MeshLike, options?: Options): Admitted {
  try {
    return admitMesh(mesh, options, pole);
  } catch (error) {
    if (pole && remarkOf(error).code === 'no-pole') return admitMesh(mesh, options);
    throw error;
  }
}

function verifyOf(
  decoded: Certificate,
  admitted: Admitted | undefined,
  options?: Options,
): Accepted | Refused {
  const settings = admitted?.settings ?? settle(options);
  const expected = admitted && typedMesh(admitted.mesh);
  const { result, certification, clockwise } = replay(decoded, settings);
  if (!Certified.is(result)) {
    const { message, precondition, what, at } = result;
    return {
      ok: false,
      cause: 'kernel',
      reason: clockwise === -1 ? message : `${message} (triangle ${clockwise} is clockwise)`,
      precondition,
      dart: what === 'dart' ? at : undefined,
      ...certification,
    };
  }
  const proved = { coords: result.coords(), triangles: result.triangles(), constraints: decoded.constraints };
  const asksHull = settings.domain === 'hull' && (expected !== undefined || options?.domain !== undefined);
  const mismatch = (reason: string): Refused => ({ ok: false, cause: 'mismatch', reason, ...certification });
  if (decoded.pole && admitted && !settings.chart)
    return mismatch('the certificate is of a mesh on the sphere, and the claim asked about is of the plane');
  if (!decoded.pole && (settings.chart || options?.sphere))
    return mismatch('the certificate is of a mesh in the plane, and the claim asked about is of the sphere');
  if (asksHull && result.domain === 'outline') return mismatch(ONLY_OUTLINE);
  const accepted: Accepted = { ok: true, ...certification, mesh: proved, certified: result };
  if (admitted === undefined || expected === undefined) return accepted;
  const submission = submissionOf(survey(expected), settings.domain, settings.onProgress);
  const reason = difference(result, proved, { ...admitted.mesh, region: undefined }, submission, settings);
  if (reason !== undefined) return mismatch(reason);
  const report = inUsersTerms(certifiedReport(result, submission.survey), settings);
  const { triangles, constraints, otherFaces } = report.counts;
  const own =
    settings.chart || settings.pieces ? { triangles, constraints, ...(otherFaces && { otherFaces }) } : {};
  return warned(
    { ...accepted, counts: { ...accepted.counts, ...own } },
    withCaveats(report, admitted, submission).remarks,
  );
}

function replay(
  certificate: Certificate,
  { onProgress }: Settings,
): { result: Certified | Refusal; certification: Certification; clockwise: number } {
  const { domain, triangles, constraints, filler, flips, region, pole } = certificate;
  onProgress({ phase: 'pairing' });
  // The engine gets a copy, with indices in range, to make its hints from. The kernel gets the certificate as it is.
  const points = certificate.coords.length / 2;
  const coords = points === 0 ? new Float64Array(2) : certificate.coords.slice();
  const inRange = (list: Uint32Array): Uint32Array => list.map((p) => (p < points ? p : 0));
  const surveyed = survey({ coords, triangles: inRange(triangles), constraints: inRange(constraints) });
  const { hints } = withRegion(prepare(surveyed, domain, inRange(filler)), region && inRange(region));
  onProgress({ phase: 'certifying' });
  const result = submitCertificate(certificate, hints);
  const counts = {
    points: Math.min(points, surveyed.distinct),
    triangles: triangles.length / 3,
    constraints: constraints.length / 2,
    flips: flips.length,
  };
  return {
    result,
    certification: {
      domain,
      counts,
      ...(region && { regionSegments: region.length / 2 }),
      ...(pole && { pole }),
    },
    clockwise: surveyed.reversed.indexOf(1),
  };
}

/** How the mesh differs, as geometry, from the certified one; undefined if it does not. */
function difference(
  certified: Certified,
  proved: TypedMesh,
  claimed: Claimed,
  submission: Submission,
  settings: Settings,
): string | undefined {
  const { mesh } = submission.survey;
  const { coords, first, second } = commonPoints(proved.coords, mesh.coords);
  const differ = (noun: string, theirs: RowSet, ours: RowSet): string | undefined => {
    const show = (set: RowSet, k: number): string =>
      set
        .row(k)
        .map((p) => place(pointAt(coords, p)))
        .join(' ');
    const [extra] = ours.without(theirs);
    if (extra !== undefined)
      return `the mesh has the ${noun} ${show(ours, extra)}, and the certified result does not`;
    const [lacking] = theirs.without(ours);
    if (lacking === undefined) return undefined;
    return `the certified result has the ${noun} ${show(theirs, lacking)}, and the mesh does not`;
  };
  const reason =
    differ('point', new RowSet(first, 1), new RowSet(second, 1)) ??
    differ('triangle', new RowSet(proved.triangles, 3, first), new RowSet(mesh.triangles, 3, second));
  if (reason !== undefined) return reason;
  if (mesh.triangles.length !== proved.triangles.length) return 'the mesh lists a triangle more than once';

  // The mesh goes before the kernel too. That yields its constraints as edges, and its being Delaunay rests on nothing above.
  const own = submit(claimed, settings, submission);
  if (Certified.is(own)) {
    return differ(
      'constraint edge',
      new RowSet(certified.constraintEdges(), 2, first),
      new RowSet(own.constraintEdges(), 2, second),
    );
  }
  if (own.precondition === 'no_dart_illegal')
    return 'the certificate relies on a constraint that the mesh does not have';
  if (mesh.constraints.length > 0)
    return 'the mesh has a constraint that is not made of edges of the certified result';
  throw internalError(`the kernel refused a mesh that equals a certified one (${own.message})`);
}
