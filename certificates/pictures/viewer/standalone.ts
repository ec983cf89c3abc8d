// The script of --html: shows the plot that the page carries.
import { unpacked } from '../packing.js';
import { advance } from './dom.js';
import { Viewer } from './viewer.js';

const carrier = document.getElementById('plot') as HTMLElement;
const steps = unpacked(carrier.textContent ?? '');
carrier.remove();

function open(): void {
  const { done, value } = advance(steps, 30);
  if (!done) {
    setTimeout(open);
    return;
  }
  const viewer = new Viewer(value);
  document.querySelector('.figure')?.replaceWith(viewer.figure);
  document.querySelector('aside')?.append(viewer.findings);
  addEventListener('keydown', (event) => viewer.press(event));
}

open();
