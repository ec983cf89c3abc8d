// Headless Chromium: the one on PATH, or at CHROMIUM.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export function launch() {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  return chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
}

/** Waits until the page has no work and its picture, if it has one, is painted. */
export const settled = (page) =>
  page.waitForFunction(
    () =>
      (document.querySelector('#work')?.hidden ?? document.querySelector('canvas')) &&
      !document.querySelector('canvas[aria-busy=true]'),
    undefined,
    { timeout: 300_000 },
  );
