// The output of --findings.
import { inputError } from '../base/errors.js';
import type { AnyFinding } from '../diagnose/findings.js';
import { findingsLayer, findingsTable } from '../diagnose/layer.js';
import type { Output } from '../files/write-files.js';

export function findingsOutput(path: string, findings: readonly AnyFinding[]): Output {
  if (/\.csv$/i.test(path)) return { path, chunks: findingsTable(findings) };
  if (path === '-' || /\.(geo)?json$/i.test(path)) return { path, chunks: findingsLayer(findings) };
  throw inputError(`cannot write ${path}: --findings takes a name that ends in .geojson or .csv`);
}

/** The first `most` of each kind. Those of one kind stand together. */
export function cutShort<F extends Pick<AnyFinding, 'kind'>>(findings: readonly F[], most: number): F[] {
  return findings.filter((finding, k) => finding.kind !== findings[k - most]?.kind);
}
