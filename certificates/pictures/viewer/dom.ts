// Makes elements. Strings become text, and never markup.

type Child = Node | string | false | undefined;
type Tag = keyof HTMLElementTagNameMap;

export function element<T extends Tag>(
  tag: T,
  properties: Partial<Omit<HTMLElementTagNameMap[T], 'innerHTML' | 'outerHTML'>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[T] {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(id: string, text: string, onclick: () => void, title = ''): HTMLButtonElement {
  return element('button', { id, type: 'button', onclick, ...(title && { title, ariaLabel: title }) }, text);
}

/** `marks` is markup that we made from numbers alone. */
export function svg(marks: string, width: number | string, height: number | string): SVGSVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  made.setAttribute('width', String(width));
  made.setAttribute('height', String(height));
  made.innerHTML = marks;
  return made;
}

/** Takes steps for a part of a frame. Returns the last. */
export function advance<T>(steps: Iterator<void, T>, milliseconds = 12): IteratorResult<void, T> {
  const end = performance.now() + milliseconds;
  let step = steps.next();
  while (!step.done && performance.now() < end) step = steps.next();
  return step;
}
