// Reads a certificate in any of its forms. Only its shape is checked here: the kernel judges its content.

import * as t from 'io-ts';
import {
  type Certificate,
  DOMAINS,
  HAS_POLE,
  MAGIC,
  makeCertificate,
  VERSIONS,
} from '../base/certificate.js';
import { inputError } from '../base/errors.js';
import { listed, thousands } from '../base/words.js';
import { decode, FINITE, INDEX, type Table, table } from '../bytes/json-shapes.js';
import { parseJson, requireJsonSize } from '../bytes/json-text.js';

const HEADER_BYTES = 40;

const Heading = t.type({ format: t.literal('flipcert'), version: t.number });
const DomainName = t.keyof({ hull: null, outline: null });

const JsonForm = t.type({
  domain: DomainName,
  points: table(FINITE, [2]),
  triangles: table(INDEX, [3]),
  constraints: table(INDEX, [2]),
  filler: table(INDEX, [3]),
  flips: table(INDEX, [], 1),
});

/** The binary form once unpacked, and the object that `repair` and `triangulate` return. */
const FlatForm = t.type({
  domain: DomainName,
  coords: table(FINITE, [], 2),
  triangles: table(INDEX, [], 3),
  constraints: table(INDEX, [], 2),
  filler: table(INDEX, [], 3),
  flips: table(INDEX, [], 1),
});

const Finite = t.refinement(t.number, Number.isFinite, FINITE.name);
const Pole = t.partial({ pole: t.tuple([Finite, Finite], 'a longitude and a latitude') });
const JsonRegion = t.type({ region: table(INDEX, [2]) });
const FlatRegion = t.type({ region: table(INDEX, [], 2) });

/**
 * Takes the bytes of either form, JSON text, parsed JSON, or a certificate object.
 * @example
 * const { certificate } = triangulate({ coords: [0, 0, 4, 0, 0, 3] });
 * console.log(decodeCertificate(encodeCertificate(certificate)).domain); // hull
 */
export function decodeCertificate(input: unknown): Certificate {
  const given = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  const document =
    given instanceof Uint8Array ? unpack(given) : typeof given === 'string' ? parseJson(given) : given;
  if (!t.UnknownRecord.is(document) || document.format !== 'flipcert') {
    throw inputError('not a flipcert certificate: it lacks "format": "flipcert"');
  }
  const { version } = decode(Heading, document);
  requireVersion(version);
  const isFlat = 'coords' in document && !('points' in document);
  const content = isFlat ? decode(FlatForm, document) : fromJsonForm(document);
  const indices = ({ values }: Table): Uint32Array => new Uint32Array(values);
  return makeCertificate({
    domain: content.domain,
    coords: content.coords.values,
    triangles: indices(content.triangles),
    constraints: indices(content.constraints),
    filler: indices(content.filler),
    flips: indices(content.flips),
    region: version === 1 ? undefined : indices(decode(isFlat ? FlatRegion : JsonRegion, document).region),
    pole: decode(Pole, document).pole,
  });
}

function fromJsonForm(document: unknown): t.TypeOf<typeof FlatForm> {
  const content = decode(JsonForm, document);
  return { ...content, coords: content.points };
}

function requireVersion(version: number): void {
  if (VERSIONS.includes(version)) return;
  throw inputError(
    `certificate version ${version} is unknown: this release of flipcert reads versions ${listed(VERSIONS)}`,
  );
}

function unpack(bytes: Uint8Array): unknown {
  const decoder = new TextDecoder();
  if (decoder.decode(bytes.subarray(0, MAGIC.length)) !== MAGIC) {
    requireJsonSize(bytes.length);
    return parseJson(decoder.decode(bytes));
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = MAGIC.length;
  const words = (count: number): Uint32Array => {
    const list = new Uint32Array(count);
    for (let k = 0; k < count; k++, at += 4) list[k] = view.getUint32(at, true);
    return list;
  };
  if (bytes.length >= at + 4) requireVersion(view.getUint32(at, true));
  if (bytes.length < HEADER_BYTES)
    throw inputError(`byte ${bytes.length}: the file is truncated inside its header`);
  const [version, code, points, triangles, constraints, filler, flips, region] = words(8);
  if (version === 1 && region !== 0)
    throw inputError(`byte ${HEADER_BYTES - 4}: the last word of the header is not 0`);
  const [domain, hasPole] = [code & ~HAS_POLE, (code & HAS_POLE) !== 0];
  const size =
    HEADER_BYTES +
    16 * Number(hasPole) +
    16 * points +
    12 * (triangles + filler) +
    8 * (constraints + region) +
    4 * flips;
  if (size !== bytes.length) {
    const state = size > bytes.length ? 'is truncated at' : 'runs on to';
    throw inputError(
      `the header promises ${thousands(size)} bytes, but the file ${state} byte ${thousands(bytes.length)}`,
    );
  }
  const coords = new Float64Array(2 * points);
  for (let k = 0; k < coords.length; k++, at += 8) coords[k] = view.getFloat64(at, true);
  return {
    format: 'flipcert',
    version,
    domain: DOMAINS[domain] ?? domain,
    coords,
    triangles: words(3 * triangles),
    constraints: words(2 * constraints),
    filler: words(3 * filler),
    flips: words(flips),
    region: words(2 * region),
    pole: hasPole ? [view.getFloat64(at, true), view.getFloat64(at + 8, true)] : undefined,
  };
}
