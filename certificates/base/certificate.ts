// A certificate in memory. docs/certificates.md defines its content and its two forms.

import type { Domain } from '../../kernel/index.js';
import type { Degrees } from './sphere.js';

/** A certificate is of version 2 if it has a region, and otherwise of version 1. */
export const VERSIONS: readonly number[] = [1, 2];
/** How the binary form begins, and the domains in the order of their codes there. */
export const MAGIC = 'FLIPCERT';
export const DOMAINS: readonly Domain[] = ['hull', 'outline'];
/** It is added to the code of the domain if a pole ends the file. */
export const HAS_POLE = 256;

export interface CertificateContent {
  readonly domain: Domain;
  readonly coords: Float64Array;
  /** The mesh before the flips: counter-clockwise, with one index for equal points. */
  readonly triangles: Uint32Array;
  readonly constraints: Uint32Array;
  readonly filler: Uint32Array;
  /** Dart 3t + i + 1 leaves corner i of triangle t. */
  readonly flips: Uint32Array;
  /** Pairs of points: the mesh covers just the places from which a ray crosses an odd number of these segments. */
  readonly region?: Uint32Array;
  /** If `coords` are the stereographic projection of a mesh on the sphere: the longitude and latitude of its pole. */
  readonly pole?: Degrees;
}

export interface Certificate extends CertificateContent {
  readonly format: 'flipcert';
  readonly version: 1 | 2;
}

/** JSON.stringify gives the JSON form of what this returns. */
export function makeCertificate({ region, pole, ...content }: CertificateContent): Certificate {
  const certificate: Certificate = {
    format: 'flipcert',
    version: region ? 2 : 1,
    ...content,
    ...(region && { region }),
    ...(pole && { pole }),
  };
  return Object.defineProperty(certificate, 'toJSON', { value: toJSON });
}

function toJSON(this: Certificate): unknown {
  const rows = (flat: Float64Array | Uint32Array, width: number): number[][] =>
    Array.from({ length: flat.length / width }, (_, k) => [...flat.subarray(k * width, (k + 1) * width)]);
  return {
    format: this.format,
    version: this.version,
    domain: this.domain,
    points: rows(this.coords, 2),
    triangles: rows(this.triangles, 3),
    constraints: rows(this.constraints, 2),
    filler: rows(this.filler, 3),
    flips: [...this.flips],
    ...(this.region && { region: rows(this.region, 2) }),
    ...(this.pole && { pole: this.pole }),
  };
}
