// The pages, and the bundled library, in headless Chromium: the one on PATH, or at CHROMIUM.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ROOT, workspace } from '../../support/command.js';
import { KITE, SQUARE } from '../../support/meshes.js';

const FIELD = readFileSync(join(ROOT, 'certificates/examples/field.json'));
const HOSTILE = `<img src=x onerror="document.title='owned'">&amp;.json`;
let browser;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
});
afterAll(() => browser?.close());

/** Any error on the page, and any request beyond the file itself, fails the test. */
async function open(path) {
  const page = await browser.newPage();
  const url = pathToFileURL(path).href;
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error));
  page.on('request', (request) => request.url() !== url && trouble.push(request.url()));
  onTestFinished(() => expect(trouble).toEqual([]));
  await page.goto(url);
  return page;
}

/** Waits until the page has drawn. */
const settled = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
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
  for (const step of [1, flips]) {
    await page.fill('#step', String(step));
    await settled(page);
    expect(await page.textContent('#count')).toBe(`${step} of ${flips}`);
    expect((await page.getAttribute('#drawing path[stroke="#007a5a"]', 'd')).match(/M/g)).toHaveLength(step);
  }
  expect(await page.locator('#drawing circle').count()).toBe(0);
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
