// Writes a certificate in either form.

import { type Certificate, DOMAINS, MAGIC } from '../base/certificate.js';
import { inputError } from '../base/errors.js';
import { type Chunks, jsonList, jsonRows, records, toBytes } from '../bytes/chunks.js';

export type CertificateForm = 'json' | 'binary';

export function encodeCertificate(certificate: Certificate, form: CertificateForm = 'binary'): Uint8Array {
  if (certificate?.format !== 'flipcert')
    throw inputError('expected a certificate, such as repair(mesh).certificate');
  return toBytes(certificateChunks(certificate, form));
}

export function certificateChunks(certificate: Certificate, form: CertificateForm): Chunks {
  return form === 'json' ? jsonForm(certificate) : binaryForm(certificate);
}

function* jsonForm({
  version,
  domain,
  coords,
  triangles,
  constraints,
  filler,
  flips,
  region,
}: Certificate): Chunks {
  yield `{"format": "flipcert", "version": ${version}, "domain": "${domain}"`;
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

function* binaryForm({
  version,
  domain,
  coords,
  triangles,
  constraints,
  filler,
  flips,
  region = new Uint32Array(0),
}: Certificate): Chunks {
  const counts = [
    coords.length / 2,
    triangles.length / 3,
    constraints.length / 2,
    filler.length / 3,
    flips.length,
    region.length / 2,
  ];
  const words = (list: ArrayLike<number>): Chunks =>
    records(list.length, 4, (view, at, k) => view.setUint32(at, list[k], true));
  yield MAGIC;
  yield* words([version, DOMAINS.indexOf(domain), ...counts]);
  yield* records(coords.length, 8, (view, at, k) => view.setFloat64(at, coords[k], true));
  for (const list of [triangles, constraints, filler, flips, region]) yield* words(list);
}
