// The page on which files are dropped, as its users meet it.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { settled } from '../../support/browser.js';
import { ROOT, workspace } from '../../support/command.js';
import { seeded } from '../../support/generators.js';
import { PHONE, pages } from '../../support/pages.js';

const [TERRAIN, SURVEY, LINES] = ['terrain.xml', 'survey.csv', 'breaklines.dxf'].map((name) =>
  readFileSync(join(ROOT, 'certificates/examples', name), 'utf8'),
);
const SURFACE = /<Surface name.*<\/Surface>/s;
const PAD = `<Surface name="Pad"><Definition surfType="TIN"><Pnts><P id="1">0 0 1</P><P id="2">0 9 1</P><P id="3">9 0 1</P></Pnts>
<Faces><F>1 2 3</F></Faces></Definition></Surface>`;
const SITE = TERRAIN.replace(SURFACE, (meadow) => PAD + meadow);
const open = pages();

async function dropping(files, device) {
  const space = workspace(files);
  expect(space.run('page -o page.html').status).toBe(0);
  const page = await open(space.path('page.html'), device);
  const drop = async (dropped) => {
    const dataTransfer = await page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(dropped));
    await page.dispatchEvent('body', 'drop', { dataTransfer });
  };
  const title = async () => {
    await settled(page);
    return page.textContent('header h1');
  };
  const save = async (selector) => {
    const [download] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
    await download.saveAs(space.path(download.suggestedFilename()));
    return download.suggestedFilename();
  };
  const roles = () => page.$$eval('#names select', (menus) => menus.map(({ value }) => value));
  await drop(files);
  return { ...space, page, drop, title, save, roles };
}

test.each([
  ['together in a wide window', {}, { 'b.dxf': LINES, 'a.csv': SURVEY }, {}],
  ['in turn on a phone', PHONE, { 'b.dxf': LINES }, { 'a.csv': SURVEY }],
])(
  'points and crossing breaklines, dropped %s, become LandXML with no typing',
  async (_, device, first, second) => {
    const { page, title, drop, save, run, read, roles } = await dropping(first, device);
    await title();
    await drop(second);
    await title();
    expect(await roles()).toEqual(['constraints', 'points']);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    await page.click('#doubt .reading:has-text("The breaklines lie here")');
    expect(await title()).toContain('its lines have 1 crossing');
    expect(await page.locator('#findings button svg').count()).toBe(1);
    await page.click('#split');
    expect(await title()).toMatch(/^triangulated/);
    const written = await save('a[download$=".xml"]');
    await save('a[download$=".flipcert"]');
    expect(run((await page.textContent('#command')).replace('flipcert ', '')).stdout).toMatch(/^accepted/);
    const [id, ...place] = SURVEY.split(',', 4).map(Number);
    expect(read(written)).toContain(`<P id="${id}">${place.join(' ')}</P>`);
    expect(read(written).match(/<P /g)).toHaveLength(SURVEY.trim().split('\n').length + 1);
  },
);

test('a mesh is held against its input, roles change, and files are taken away', async () => {
  const { page, title, drop, roles } = await dropping({
    'a.obj': 'v 0 0 0\nv 8 0 0\nv 4 6.0000001 0\nf 1 2 3\n',
  });
  expect(await title()).toMatch(/^delaunay/);
  await drop({ 'b.csv': 'x,y\n0,0\n8,0\n4,6\n' });
  expect([await title(), await roles()]).toEqual([expect.stringMatching(/^invalid/), ['mesh', 'against']]);
  await page.click('#take-snap');
  expect(await title()).toMatch(/^delaunay .*to within/);
  await page.fill('#choice-snap', '');
  await page.keyboard.press('Enter');
  await title();
  await page.click('#from-input');
  expect([await title(), await roles()]).toEqual([
    expect.stringMatching(/^triangulated/),
    ['unused', 'points'],
  ]);
  await page.selectOption('#role-0', 'mesh');
  expect([await title(), await roles()]).toEqual([expect.stringMatching(/^invalid/), ['mesh', 'against']]);
  await page.click('#remove-1');
  expect(await title()).toMatch(/^delaunay/);
  await page.click('#remove-0');
  expect([await page.isVisible('#welcome'), await page.isVisible('header')]).toEqual([true, false]);
});

test.each([
  ['a wide window', {}],
  ['a phone', PHONE],
])('in %s a surface is chosen and repaired, and the command accepts the downloads', async (_, device) => {
  const { page, title, save, run, read } = await dropping({ 'site.xml': SITE }, device);
  expect(await title()).toContain('no verdict site.xml: there are 2 surfaces');
  await page.selectOption('#choice-surface', { label: '1: Pad' });
  expect(await title()).toMatch(/^delaunay surface "Pad" of site.xml/);
  await page.selectOption('#choice-surface', { label: '2: Meadow' });
  expect(await title()).toBe(
    'not-delaunay surface "Meadow" of site.xml is a valid triangulation with 11 illegal edges',
  );
  await page.click('#repair');
  expect(await title()).toMatch(/^delaunay surface "Meadow" of site.repaired.xml/);
  expect(await page.textContent('#facts')).toContain('11 flips; the smallest angle');
  expect(await page.textContent('header #moved')).toContain('warning: the ground moves by up to 0.424');
  expect(await page.inputValue('#shading')).toBe('change in height');
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);

  for (const selector of ['a[download$=".xml"]', 'a[download$=".flipcert"]', '#table', '#layer'])
    await save(selector);
  const command = await page.textContent('#command');
  expect(command).toBe('flipcert verify site.repaired.flipcert site.repaired.xml --surface 2');
  expect(run(command.replace('flipcert ', '')).stdout).toMatch(/^accepted/);
  run('repair site.xml --surface 2 -o own.xml --findings own.csv');
  expect(read('site.repaired.xml')).toBe(read('own.xml'));
  // JavaScript engines may differ in an angle's last digit.
  const [ours, own] = ['site.findings.csv', 'own.csv'].map((name) =>
    read(name).replace(/(\.\d{10})\d+/g, '$1'),
  );
  expect(ours).toBe(own);
  expect(JSON.parse(read('site.findings.geojson')).features).toHaveLength(11);
});

test("a bad file gets the command's own message, and takes the last verdict away", async () => {
  const { page, title, drop, run, write } = await dropping({ 'good.xml': TERRAIN });
  expect(await title()).toMatch(/^not-delaunay/);
  const bad = {
    'a.xml': TERRAIN.replace('<F>', '<F>x'),
    'a.obj': 'v 0 0\nf 1 2 3\n',
    'a.stl': '',
    'a.png': '\x89PNG',
  };
  for (const [name, text] of Object.entries(bad)) {
    write(name, text);
    await drop({ [name]: text });
    expect(`${(await title()).replace('no verdict', 'flipcert:')}\n`).toBe(run(`check ${name}`).stderr);
    expect(await page.locator('canvas, a[download]').count()).toBe(0);
  }
});

test('points are triangulated once their columns are chosen', async () => {
  const rows = 'Lat,Lon,Easting,Northing\n41.1,2.1,1,1\n41.2,2.3,21,3\n41.3,2.2,11,21\n41.5,2.4,31,31\n';
  const { page, title, save, run } = await dropping({ 'a.csv': rows });
  expect(await title()).toContain('--columns');
  expect(await page.textContent('#preview')).toBe(rows.trim());
  await page.click('.reading:has-text("x = Easting")');
  expect(await title()).toBe(
    'triangulated no triangles were found in a.csv, so its points were triangulated',
  );
  expect(await page.textContent('header')).toContain('delaunay: a.triangulated.csv is certified');
  await page.selectOption('#choice-to', 'ply');
  await title();
  expect(
    run(['verify', await save('a[download$=".flipcert"]'), await save('a[download$=".ply"]')]).status,
  ).toBe(0);
});

test('a choice that is left by Tab is taken, and the keyboard goes on to the next', async () => {
  const rows = 'Lat,Lon,Easting,Northing\n41.1,2.1,1,1\n41.2,2.3,21,3\n41.3,2.2,11,21\n';
  const { page, title } = await dropping({ 'a.csv': rows });
  expect(await title()).toContain('--columns');
  await page.fill('#choice-columns', 'Easting,Northing');
  await page.keyboard.press('Tab');
  await page.waitForSelector('header .made');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('More choices');
});

test('the examples open, and the domain and the requirement change the answer', async () => {
  const { page, title } = await dropping({});
  await page.click('[data-example="terrain.xml"]');
  await title();
  await page.selectOption('#choice-require', 'valid');
  expect(await title()).toContain('it passes, as it need only be valid');
  await page.selectOption('#choice-domain', 'hull');
  expect(await title()).toMatch(/^invalid terrain.xml is sound but for \d+ gaps/);
  await page.click('#outline');
  expect(await title()).toMatch(/^not-delaunay/);
  await page.selectOption('#choice-domain', 'hull');
  await page.click('#rebuild');
  expect(await title()).toMatch(/^delaunay .* of its convex hull/);
  await page.click('#reset');
  await page.click('[data-example="estuary.gr3"]');
  await title();
  await page.click('#sphere');
  expect(await title()).toContain('5 illegal edges, on the sphere');
  await page.click('#repair');
  expect(await title()).toMatch(/^delaunay .*estuary.repaired.gr3/);
  await page.click('#reset');
  await page.click('[data-example^="survey"]');
  await page.click('.reading[value=pnezd]');
  expect(await title()).toContain('1 crossing');
  await page.click('#reset');
  await page.click('[data-example="field.json"]');
  expect(await title()).toContain('3 illegal edges');
});

test('crossings and encroached edges are drawn, and a button splits them', async () => {
  const { page, title, drop } = await dropping({ 'a.wkt': 'MULTILINESTRING((0 0,9 3),(0 3,9 1))' });
  expect(await title()).toContain('its lines have 1 crossing');
  await page.click('#split');
  expect(await title()).toMatch(/^triangulated/);
  await page.click('#reset');
  await drop({ 'a.json': '{"points": [[0, 0], [8, 0], [4, 2]], "triangles": [[0, 1, 2]]}' });
  await title();
  await page.selectOption('#choice-require', 'conforming');
  expect(await title()).toContain('1 encroached edge');
  await page.click('#split');
  expect(await title()).toContain('it is conforming');
  await page.click('#check');
  await page.click('#split');
  expect(await title()).toContain('it is conforming');
});

test('a rebuild that meets crossings offers to split them, and not to rebuild again', async () => {
  const mesh = {
    points: [
      [0, 0],
      [8, 0],
      [8, 8],
      [0, 7],
    ],
    triangles: [
      [0, 1, 2],
      [0, 2, 3],
    ],
  };
  const { page, title } = await dropping({
    'a.json': JSON.stringify(mesh),
    'b.wkt': 'MULTILINESTRING((0 0,8 8),(8 0,0 7))',
  });
  expect(await title()).toMatch(/^invalid/);
  await page.click('#rebuild');
  expect([await title(), await page.locator('#rebuild').count()]).toEqual([
    expect.stringContaining('1 crossing'),
    0,
  ]);
  await page.click('#split');
  expect(await title()).toMatch(/^delaunay a.repaired.json/);
});

test('work can be cancelled, and taken up again', async () => {
  const random = seeded(1);
  const rows = Array.from({ length: 200_000 }, () => `${random()},${random()}\n`).join('');
  const { page, title, drop } = await dropping({});
  // The button is pressed at the worker's first word, so that the test does not race it.
  await page.evaluate(() =>
    new MutationObserver((_, observer) => {
      if (document.querySelector('#phase').textContent.startsWith('reading')) return;
      observer.disconnect();
      document.querySelector('#cancel').click();
    }).observe(document.querySelector('#phase'), { childList: true }),
  );
  await drop({ 'a.csv': `x,y\n${rows}` });
  expect(await title()).toBe('no verdict the work was cancelled');
  await page.click('#again');
  expect(await title()).toMatch(/^triangulated/);
});

test("users' text stays text", async () => {
  const hostile = '<img src=x onerror=alert(1)>';
  const named = SITE.replace('"Meadow"', `"${hostile.replace('<', '&lt;')}"`);
  const { page, title } = await dropping({ [`${hostile}.xml`]: named });
  expect(await title()).toContain(`${hostile}.xml`);
  await page.selectOption('#choice-surface', { label: `2: ${hostile}` });
  await page.click('#repair');
  expect(await title()).toContain(`${hostile}.repaired.xml`);
  expect(await page.locator('img').count()).toBe(0);
});

test('on a static host it works, and neither it nor a worker of its own can make a request', async () => {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.setHeader('content-type', 'text/html').end(readFileSync(join(ROOT, 'dist/flipcert.html')));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close());
  const home = `http://127.0.0.1:${server.address().port}/`;
  const page = await open(home);
  await page.click('[data-example="terrain.xml"]');
  await page.click('#repair');
  await settled(page);
  expect([await page.textContent('.verdict'), page.trouble]).toEqual(['delaunay', []]);

  const outcomes = await page.evaluate(async (url) => {
    const script = `fetch('${url}').then(() => 'sent', () => 'refused').then((word) => postMessage(word))`;
    const worker = new Worker(URL.createObjectURL(new Blob([script])));
    const image = Object.assign(new Image(), { src: url });
    return Promise.all([
      new Promise((done) => worker.addEventListener('message', ({ data }) => done(data))),
      ...[fetch(url), image.decode()].map((attempt) =>
        attempt.then(
          () => 'sent',
          () => 'refused',
        ),
      ),
    ]);
  }, `${home}leak`);
  page.trouble.length = 0;
  expect([outcomes, asked]).toEqual([['refused', 'refused', 'refused'], ['/']]);
});
