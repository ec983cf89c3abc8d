// The viewer of --html, and the bundled library, in a browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { triangulate } from '../../../certificates/index.js';
import { settled } from '../../support/browser.js';
import { ROOT, workspace } from '../../support/command.js';
import { nudged, seeded } from '../../support/generators.js';
import { KITE, SQUARE } from '../../support/meshes.js';
import { rowsOf } from '../../support/oracle.js';
import { colourAt, PHONE, pages } from '../../support/pages.js';

const FIELD = readFileSync(join(ROOT, 'certificates/examples/field.json'));
const HOSTILE = `<img src=x onerror="document.title='owned'">&amp;.json`;
const open = pages();

async function viewing(points, triangles, device) {
  const { run, path } = workspace({ 'a.json': JSON.stringify({ points, triangles }) });
  run('check a.json --html a.html');
  const page = await open(path('a.html'), device);
  await settled(page);
  return page;
}

/** How many of the canvas's pixels are of the green that a flip's edge has. */
const greenOn = (page) =>
  page.$eval('canvas', (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(data.buffer).filter((pixel) => pixel === 0xff5a7a00).length;
  });

async function boxOf(page, selector) {
  await settled(page);
  return page
    .locator(selector)
    .first()
    .evaluate((element) => element.getBoundingClientRect().toJSON());
}

test('a finding is zoomed to, and the view pans and zooms', async () => {
  const { run, path } = workspace({ 'field.json': FIELD });
  run('check field.json --html page.html');
  const page = await open(path('page.html'));
  expect(await page.textContent('h1')).toMatch(/^not-delaunay field.json .* 3 illegal edges/);
  const frame = await boxOf(page, '#picture');
  const circle = '#drawing > circle';
  const whole = await boxOf(page, circle);

  await page.locator('#findings button').last().click();
  const close = await boxOf(page, circle);
  expect(close.width).toBeGreaterThan(2 * whole.width);
  expect(close.x + close.width / 2).toBeCloseTo(frame.x + frame.width / 2, -1);

  await page.mouse.move(frame.x + 200, frame.y + 200);
  await page.mouse.down();
  await page.mouse.move(frame.x + 260, frame.y + 200);
  await page.mouse.up();
  expect((await boxOf(page, circle)).x - close.x).toBeCloseTo(60, -1);
  await page.mouse.wheel(0, 300);
  await expect.poll(async () => (await boxOf(page, circle)).width).toBeLessThan(0.7 * close.width);
  await page.click('#whole');
  expect(await boxOf(page, circle)).toEqual(whole);
});

test("a repair's slider goes through the flips", async () => {
  const { run, path } = workspace({ 'field.json': FIELD });
  const { flips } = JSON.parse(run('repair field.json -o out.json --html page.html --json').stdout);
  const page = await open(path('page.html'));
  const greens = [];
  for (const step of [0, 1, flips]) {
    await page.fill('#step', String(step));
    await settled(page);
    expect(await page.textContent('#count')).toBe(`${step} of ${flips}`);
    greens.push(await greenOn(page));
  }
  expect([greens[0], greens[1] > 20, greens[2] > 1.5 * greens[1]]).toEqual([0, true, true]);
  expect(await page.locator('#drawing circle').count()).toBe(0);
});

test('findings are filtered by kind, and stepped through by keyboard', async () => {
  const { points, triangles } = JSON.parse(FIELD);
  const page = await viewing([...points, [50.123456789, 50.987654321]], triangles);
  const kinds = () => page.locator('#findings b').allTextContents();
  expect(await kinds()).toEqual(['missing-point', ...Array(3).fill('illegal-edge')]);
  expect(await page.textContent('#findings li')).toContain('point 30 (50, 51) is');
  await page.uncheck('#kinds [value=missing-point]');
  expect(await kinds()).toHaveLength(3);
  for (const [key, place] of [
    ['Right', 1],
    ['Right', 2],
    ['Left', 1],
    ['Left', 3],
  ]) {
    await page.keyboard.press(`Arrow${key}`);
    expect(await page.textContent('#position')).toBe(`${place} of 3`);
    expect(
      await page
        .locator('#findings button')
        .nth(place - 1)
        .getAttribute('aria-current'),
    ).toBe('true');
  }
});

test('a fault of one ulp at UTM coordinates is seen, and the view pans by less', async () => {
  const [x, y] = [512_000.25, 4_649_000.5];
  // The mesh is all to the right of an upright side, and the stray point is one ulp to the left of its middle corner.
  const page = await viewing(
    [
      [x, y - 900],
      [x, y],
      [x, y + 900],
      [x + 900, y],
      [nudged(x, -1), y],
    ],
    [
      [0, 3, 1],
      [1, 3, 2],
    ],
  );
  await page.locator('#findings button', { hasText: 'missing-point' }).click();
  await settled(page);
  const { width, height } = await boxOf(page, '#picture');
  const side = 0.5 + height / 24 / width;
  const isMesh = async (across) => (await colourAt(page, across, 0.2))[0] < 250;
  expect([await isMesh(side - 0.01), await isMesh(side + 0.01)]).toEqual([false, true]);
  await page.mouse.move(800, 400);
  await page.mouse.down();
  await page.mouse.move(800 + 0.02 * width, 400, { steps: 6 });
  await settled(page);
  expect([await isMesh(side + 0.01), await isMesh(side + 0.03)]).toEqual([false, true]);
});

test.each([
  ['a wide window', {}],
  ['a phone', PHONE],
])('in %s a flat mesh and a tall one open whole', async (_, device) => {
  for (const [wide, high] of [
    [1000, 30],
    [30, 1000],
  ]) {
    const page = await viewing(
      [
        [0, 0],
        [wide, 0],
        [wide, high],
        [0, high],
      ],
      [
        [0, 1, 2],
        [0, 2, 3],
      ],
      device,
    );
    const along = (share) => (wide > high ? colourAt(page, share, 0.5) : colourAt(page, 0.5, share));
    const isWhite = async (share) => (await along(share)).every((part) => part === 255);
    expect(await Promise.all([0.02, 0.07, 0.93, 0.98].map(isWhite))).toEqual([true, false, false, true]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  }
});

test('a mesh of 100,000 triangles is drawn whole, and shaded by height', async () => {
  const { coords, triangles } = triangulate({
    coords: Float64Array.from({ length: 100_000 }, seeded(1)),
  }).mesh;
  const page = await viewing(
    rowsOf(coords, 2).map(([x, y]) => [x, y, y]),
    rowsOf(triangles, 3),
  );
  const colours = () => Promise.all([0.1, 0.3, 0.5, 0.7, 0.9].map((down) => colourAt(page, 0.5, down)));
  for (const [red, green] of await colours())
    expect([red < 245, Math.abs(red - green) < 9]).toEqual([true, true]);
  await page.selectOption('#shading', 'height');
  await settled(page);
  const [, high, , , low] = await colours();
  expect([high[0] > high[1], low[0] < low[1]]).toEqual([true, true]);
});

test("a file's name stays text in the page, the picture, the index and the XML", async () => {
  const { run, path } = workspace({ [`m/${HOSTILE}`]: KITE, 'm/square.json': SQUARE });
  run(['check', `m/${HOSTILE}`, '--html', 'page.html', '--svg', 'picture.svg']);
  run('audit m --html index.html --junit audit.xml');
  for (const name of ['page.html', 'picture.svg', 'index.html', 'audit.xml']) {
    const page = await open(path(name));
    expect(await page.locator('img, parsererror').count(), name).toBe(0);
    expect(await page.evaluate(() => document.documentElement.textContent), name).toContain(HOSTILE);
  }
});

test('the library, bundled for a browser, checks and repairs there', async () => {
  const contents =
    "export * from 'flipcert'; export * from 'flipcert/formats'; export * as spec from 'flipcert/spec';";
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    globalName: 'flipcert',
    write: false,
  });
  const page = await open(workspace({ 'blank.html': '<!doctype html>' }).path('blank.html'));
  await page.addScriptTag({ content: outputFiles[0].text });
  const verdicts = await page.evaluate((text) => {
    const { check, repair, verify, readMesh, sourceOf } = globalThis.flipcert;
    const mesh = readMesh(sourceOf(text, 'field.json'));
    const repaired = repair(mesh);
    return [
      check(mesh).verdict,
      check(repaired.mesh).verdict,
      verify(repaired.certificate, repaired.mesh).ok,
    ];
  }, String(FIELD));
  expect(verdicts).toEqual(['not-delaunay', 'delaunay', true]);
});
