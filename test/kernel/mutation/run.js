// npm run test:mutation: has Stryker change the kernel in small ways, and fails unless each is stopped or explained.
import { readFileSync } from 'node:fs';
import { Stryker } from '@stryker-mutator/core';
import { complaintsOf, nameOf } from './account.js';
import * as explained from './explained.js';

const results = await new Stryker({}).runMutationTest();
const mutants = results.map((mutant) => ({
  ...mutant,
  name: nameOf(mutant, readFileSync(mutant.fileName, 'utf8')),
}));
const complaints = complaintsOf(mutants, explained);
const count = (status) => mutants.filter((mutant) => mutant.status === status).length;
console.log(
  `${mutants.length} mutants: ${count('Killed')} fail a test, ${count('Timeout')} are stopped in a loop, ${count('Survived')} survive`,
);
console.log(complaints.join('\n') || 'Each is stopped or explained.');
if (complaints.length > 0) process.exitCode = 1;
