// Writes a certificate in either form.
import { type Certificate, DOMAINS, HAS_POLE, MAGIC } from '../base/certificate.js';
import { inputError } from '../base/errors.js';
import { type Chunks, jsonList, jsonRows, records, toBytes } from '../bytes/chunks.js';

export type CertificateForm = 'json' | 'binary';

/**
 * The bytes of a certificate, to be saved.
 * @example
 * const { certificate } = triangulate({ coords: [0, 0, 4, 0, 0, 3] });
 * const text = new TextDecoder().decode(encodeCertificate(certificate, 'json'));
 * console.log(JSON.parse(text).format); // flipcert
 */
export function encodeCertificate(certificate: Certificate, form: CertificateForm = 'binary'): Uint8Array {
  if (certificate?.format !== 'flipcert')
    throw inputError('expected a certificate, such as repair(mesh).certificate');
  return toBytes(certificateChunks(certificate, form));
}

export function certificateChunks(certificate: Certificate, form: CertificateForm): Chunks {
  return form === 'json' ? jsonForm(certificate) : binaryForm(certificate);
}

function* jsonForm(certificate: Certificate): Chunks {
  const { version, domain, coords, triangles, constraints, filler, flips, region } = certificate;
  yield `{"format": "flipcert", "version": ${version}, "domain": "${domain}"`;
  if (certificate.pole) yield `, "pole": ${JSON.stringify(certificate.pole)}`;
  for (const member of [
    jsonRows('points', coords, 2),
    jsonRows('triangles', triangles, 3),
    jsonRows('constraints', constraints, 2),
    jsonRows('filler', filler, 3),
    jsonList('flips', flips.length, (k) => String(flips[k])),
    ...(region ? [jsonRows('region', region, 2)] : []),
  ]) {
    yield ',\n';
    yield* member;
  }
  yield '}\n';
}

function* binaryForm(certificate: Certificate): Chunks {
  const {
    version,
    domain,
    coords,
    triangles,
    constraints,
    filler,
    flips,
    region = [],
    pole = [],
  } = certificate;
  const lists = [triangles, constraints, filler, flips, region];
  const counts = [coords, ...lists].map((list, k) => list.length / [2, 3, 2, 3, 1, 2][k]);
  const words = (list: ArrayLike<number>): Chunks =>
    records(list.length, 4, (view, at, k) => view.setUint32(at, list[k], true));
  const doubles = (list: ArrayLike<number>): Chunks =>
    records(list.length, 8, (view, at, k) => view.setFloat64(at, list[k], true));
  yield MAGIC;
  yield* words([version, DOMAINS.indexOf(domain) + (pole.length > 0 ? HAS_POLE : 0), ...counts]);
  yield* doubles(coords);
  for (const list of lists) yield* words(list);
  yield* doubles(pole);
}
