// The files of the job, each with a menu of roles and a button that takes it away.
import { printable } from '../base/words.js';
import { button, element } from '../pictures/viewer/dom.js';
import type { Role, Roles } from './roles.js';

const WORDS: Record<Role, string> = {
  mesh: 'mesh',
  points: 'points',
  constraints: 'breaklines',
  against: 'input',
  triangles: 'table of triangles',
  companion: 'part of a set',
  unused: 'not used',
};

export function fileList(
  names: readonly string[],
  roles: Roles,
  recast: (name: string, role: Role) => void,
  remove: (name: string) => void,
): HTMLElement[] {
  return names.map((name, k) => {
    const [own, shown] = [roles.get(name), printable(name)];
    // A companion is one by its name, so that cannot be chosen.
    const options = Object.entries(WORDS)
      .filter(([role]) => role !== 'companion' || own === role)
      .map(([value, text]) => element('option', { value, selected: value === own }, text));
    const menu = element('select', { id: `role-${k}`, ariaLabel: `The role of ${shown}` }, ...options);
    if (own === undefined) menu.selectedIndex = -1;
    menu.onchange = (): void => recast(name, menu.value as Role);
    return element(
      'li',
      { className: own },
      element('span', { title: shown }, shown),
      menu,
      button(`remove-${k}`, '×', () => remove(name), `Take ${shown} away`),
    );
  });
}
