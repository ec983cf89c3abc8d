// The script of a mesh's page. It draws afresh for each view, from the exact coordinates, so zoom has no floor.
import type { AnyFinding } from '../diagnose/findings.js';
import { drawPanel } from './panel.js';
import type { Scene } from './scene.js';
import { closeView, Projection, type View, viewAround } from './view.js';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const scene = JSON.parse(element('scene').textContent ?? '') as Scene;
const picture = element('picture');
const slider = document.querySelector<HTMLInputElement>('#step');
const buttons = [...element('findings').querySelectorAll('button')];

function wholeView(): View {
  const whole = viewAround(scene.extent, 1.1, picture.clientWidth / picture.clientHeight);
  return { ...whole, reach: whole.reach || scene.nearby };
}

let view = wholeView();
let focus: AnyFinding | undefined;
let pending = false;

function draw(): void {
  pending = false;
  const step = Number(slider?.value ?? 0);
  element('drawing').innerHTML = drawPanel(
    scene,
    new Projection(view, picture.clientWidth, picture.clientHeight),
    { focus, step },
  );
  if (slider !== null) element('count').textContent = `${step} of ${scene.flips.length}`;
}

function show(next: View): void {
  if (next.reach > 0 && Number.isFinite(next.x + next.y + next.reach)) view = next;
  if (!pending) requestAnimationFrame(draw);
  pending = true;
}

/** The length in the plane of one pixel. */
function pixel(): number {
  return view.reach / (Math.min(picture.clientWidth, picture.clientHeight) / 2);
}

/** Keeps still the point that is `right` and `down` pixels from the centre. */
function zoom(factor: number, right = 0, down = 0): void {
  show({
    x: view.x + right * pixel() * (1 - factor),
    y: view.y - down * pixel() * (1 - factor),
    reach: view.reach * factor,
  });
}

function select(k: number): void {
  focus = scene.findings[k];
  for (const [other, button] of buttons.entries()) button.ariaCurrent = other === k ? 'true' : null;
  if (slider !== null && focus !== undefined) slider.value = '0';
  show(focus === undefined ? wholeView() : closeView(focus, scene.points, scene.nearby));
}

for (const [k, button] of buttons.entries()) button.addEventListener('click', () => select(k));
element('whole').addEventListener('click', () => select(-1));
element('in').addEventListener('click', () => zoom(0.5));
element('out').addEventListener('click', () => zoom(2));
slider?.addEventListener('input', () => show(view));
addEventListener('resize', () => show(view));

picture.addEventListener('wheel', (event) => {
  event.preventDefault();
  const { left, top, width, height } = picture.getBoundingClientRect();
  const lines = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / 30 : event.deltaY;
  zoom(1.07 ** lines, event.clientX - left - width / 2, event.clientY - top - height / 2);
});
picture.addEventListener('pointerdown', (event) => picture.setPointerCapture(event.pointerId));
picture.addEventListener('pointermove', ({ pointerId, movementX, movementY }) => {
  if (picture.hasPointerCapture(pointerId))
    show({ ...view, x: view.x - movementX * pixel(), y: view.y + movementY * pixel() });
});

draw();
