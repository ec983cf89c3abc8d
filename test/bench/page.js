// npm run bench:page: the page on a LandXML terrain of a million triangles, at UTM coordinates, in headless Chromium.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { triangulate } from 'flipcert';
import { toBytes, writeMesh } from 'flipcert/formats';
import { launch, settled } from '../support/browser.js';
import { POINTS } from './inputs.js';
import { median } from './median.js';

const RUNS = 3;
const folder = mkdtempSync(join(tmpdir(), 'flipcert-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const path = join(folder, 'terrain.xml');
const { mesh } = triangulate({ coords: POINTS['UTM survey'](500_100) });
const { coords } = mesh;
const z = coords
  .filter((_, k) => k % 2 === 0)
  .map((x, p) => Math.round(600 * Math.sin(x / 230) * Math.cos(coords[2 * p + 1] / 310)) / 10);
// Stretched, so that there are edges to flip.
const stretched = coords.map((value, k) => (k % 2 === 0 ? Math.round(1020 * value) / 1000 : value));
writeFileSync(path, toBytes(writeMesh({ ...mesh, coords: stretched, z }, path).files[0].chunks));

async function drag(page) {
  await page.mouse.move(700, 400);
  await page.mouse.down();
  await page.mouse.move(800, 440, { steps: 20 });
  await page.mouse.up();
}

const STEPS = {
  'open, check and draw': (page) => page.setInputFiles('#files', path),
  'redraw it all, shaded by height': (page) => page.selectOption('#shading', 'height'),
  'drag in 20 moves, and redraw': drag,
  'go to a finding': (page) => page.click('#next'),
  'repair, write and draw': (page) => page.click('#repair'),
};

const browser = await launch();
const figures = Object.keys(STEPS).map(() => [[], []]);
for (let run = 0; run < RUNS; run++) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(new URL('../../dist/flipcert.html', import.meta.url).href);
  await page.evaluate(() => {
    const frame = (last) => {
      const now = performance.now();
      globalThis.longest = Math.max(globalThis.longest ?? 0, now - last);
      requestAnimationFrame(() => frame(now));
    };
    frame(performance.now());
  });
  for (const [k, step] of Object.values(STEPS).entries()) {
    await page.evaluate(() => delete globalThis.longest);
    const start = performance.now();
    await step(page);
    await settled(page);
    figures[k][0].push(performance.now() - start);
    figures[k][1].push(await page.evaluate(() => globalThis.longest ?? 0));
  }
  await page.close();
}
console.log(`${mesh.triangles.length / 3} triangles, Chromium ${browser.version()}, medians of ${RUNS} runs`);
console.log('\n| step | milliseconds | longest wait for a frame |\n| --- | --- | --- |');
for (const [k, name] of Object.keys(STEPS).entries())
  console.log(`| ${name} | ${figures[k].map((all) => median(all).toFixed(0)).join(' | ')} |`);
await browser.close();
