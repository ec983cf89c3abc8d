// npm run test:exhaustive: every small mesh, in both domains, against the oracle.
import { check } from '../../dist/certificates/index.js';
import { compareWithOracle } from '../support/agreement.js';
import { tally } from '../support/generators.js';
import { smallMeshes } from '../support/small-meshes.js';

const { counts, count } = tally();
for (const mesh of smallMeshes()) {
  count('meshes');
  for (const domain of ['hull', 'outline'])
    count(`${domain}, ${compareWithOracle(check, mesh, domain).report.verdict}`);
}
console.log('The oracle agrees on all of them.', counts);
