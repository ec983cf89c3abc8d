// Holds a report to the oracle.
import { judge } from './oracle.js';

/** Checks a mesh, and throws unless the oracle gives the same verdict, kinds and counts. Returns both answers. */
export function compareWithOracle(check, mesh, domain) {
  const truth = judge(mesh, domain);
  const report = check(mesh, { domain });
  const named = Object.keys(report.faults)
    .filter((kind) => kind !== 'illegal-edge')
    .sort();
  const overlapping = truth.kinds.includes('overlap');
  // Among overlapping or degenerate triangles, a corner may hang unseen on a paired edge.
  const mayMiss = overlapping || truth.kinds.includes('degenerate-triangle');
  const required = truth.kinds.filter(
    (kind) => !mayMiss || kind !== 'hanging-vertex' || named.includes(kind),
  );
  const compared = overlapping ? ['missingPoints'] : ['missingPoints', 'illegalEdges', 'ties'];
  if (
    report.verdict !== truth.verdict ||
    `${named}` !== `${required}` ||
    compared.some((name) => report.counts[name] !== truth[name])
  ) {
    const answers = `${truth.verdict} (${truth.kinds}), but check says ${report.verdict} (${named}) ${JSON.stringify(report.counts)}`;
    throw new Error(`under ${domain}, ${JSON.stringify(mesh)} is ${answers}`);
  }
  return { report, truth, named };
}
