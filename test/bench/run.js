// npm run bench [-- PATTERN]: runs each case whose name matches in processes of its own, and prints tables.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { CASES } from './cases.js';
import { SKIPPED } from './cgal.js';
import { median } from './median.js';

/** The jobs take turns, so that a change in the machine's load falls on both. The first turns warm up. */
function measure({ make, runs = 7, warmUps = 1, points }) {
  const { ours, unit, ...measured } = make();
  if (ours === undefined) return measured;
  if (unit === undefined) {
    globalThis.gc(); // What making the input left behind is not ours.
    ours();
    return { figure: (1024 * process.resourceUsage().maxRSS) / points };
  }
  const times = [[], []];
  for (let turn = 1 - warmUps; turn <= runs; turn++) {
    for (const [k, job] of [ours, unit].entries()) {
      const start = performance.now();
      job();
      if (turn > 0) times[k].push(performance.now() - start);
    }
  }
  const [own, other] = times.map(median);
  return { figure: own / other, times: `${own.toFixed(0)} / ${other.toFixed(0)}` };
}

const [, , pattern = '', index] = process.argv;
if (pattern === '--case') {
  console.log(JSON.stringify(measure(CASES[index])));
} else {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  if (SKIPPED) console.log(SKIPPED);
  let heading;
  for (const [k, { group, name, limit, processes = 1 }] of CASES.entries()) {
    if (!new RegExp(pattern).test(`${group}: ${name}`)) continue;
    if (group !== heading)
      console.log(`\n${group}\n\n| case | figure | at most | milliseconds |\n| --- | --- | --- | --- |`);
    heading = group;
    // Only the memory cases get a flag, so that the large ones show that Node's defaults are enough.
    const flags = CASES[k].points === undefined ? [] : ['--expose-gc'];
    const results = Array.from({ length: processes }, () =>
      JSON.parse(execFileSync(process.execPath, [...flags, fileURLToPath(import.meta.url), '--case', k])),
    );
    const { figure, times = '' } = results.sort((a, b) => a.figure - b.figure)[processes >> 1];
    if (figure > limit) process.exitCode = 1;
    console.log(
      `| ${name} | ${figure.toFixed(figure > 99 ? 0 : 2)}${figure > limit ? ' (over)' : ''} | ${limit ?? ''} | ${times} |`,
    );
  }
}
