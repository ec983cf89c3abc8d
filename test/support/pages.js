// Opens pages for a file of tests. Any error on one, and any request beyond the page itself, fails the test.
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launch } from './browser.js';

export const PHONE = {
  viewport: { width: 360, height: 740 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

export function pages() {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());
  return async (place, device = {}) => {
    const page = await browser.newPage(device);
    const url = place.startsWith('http:') ? place : pathToFileURL(place).href;
    page.trouble = [];
    page.on('pageerror', (error) => page.trouble.push(error));
    page.context().on('request', (request) => {
      if (request.url() !== url && !request.url().startsWith('blob:')) page.trouble.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(page.trouble).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** The red, green and blue of the canvas at some shares of its width and height. */
export const colourAt = (page, across, down) =>
  page.$eval(
    'canvas',
    (canvas, [x, y]) =>
      [...canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data].slice(0, 3),
    [across, down],
  );
