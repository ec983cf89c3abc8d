// The part that each dropped file plays, and what becomes of the choices when that changes.
import { OPTIONS } from '../base/option-table.js';
import { optionNames } from '../base/question.js';
import { formatsFor } from '../formats/choose.js';
import type { Choices } from './messages.js';

/** Three are the options that name such a file. A `companion` is found by its name, as mesh.node is from mesh.ele. */
export type Role = 'mesh' | 'points' | 'constraints' | 'against' | 'triangles' | 'companion' | 'unused';
export type Roles = ReadonlyMap<string, Role>;

/** The choices that name a file. */
export const SLOTS = ['file', 'constraints', 'against', 'triangles'] as const;

export function holderOf(roles: Roles, ...wanted: Role[]): string | undefined {
  return [...roles].find(([, role]) => wanted.includes(role))?.[0];
}

/** With the file's role left to be guessed. */
export function withoutRole(choices: Choices, name: string): Choices {
  const freed = SLOTS.filter((slot) => choices[slot] === name).map((slot) => [slot, undefined]);
  return {
    ...choices,
    ...Object.fromEntries(freed),
    ...(choices.file === name && { purpose: undefined }),
    unused: choices.unused?.filter((other) => other !== name),
  };
}

/** A file that had the role is left to be guessed. */
export function withRole(choices: Choices, name: string, role: Role): Choices {
  const rest = withoutRole(choices, name);
  if (role === 'companion') return rest;
  if (role === 'unused') return { ...rest, unused: [...(rest.unused ?? []), name] };
  return role === 'mesh' || role === 'points'
    ? { ...rest, file: name, purpose: role }
    : { ...rest, [role]: name };
}

/** Those that were made for a file that has gone, or would also apply to one that has come and could misread it. */
export function staleChoices(choices: Choices, before: Roles, after: Roles): (keyof Choices)[] {
  const isIn = (roles: Roles, name = ''): boolean => (roles.get(name) ?? 'unused') !== 'unused';
  const [was, is] = [before, after].map((roles) => holderOf(roles, 'mesh', 'points'));
  // Tables of indices take none of the options of a table of points.
  const onlyIn = (roles: Roles, other: Roles): string[] =>
    [...roles].flatMap(([name, role]) =>
      ['mesh', 'points', 'against', 'constraints'].includes(role) && !isIn(other, name)
        ? formatsFor(name).flatMap((row) => (role === 'constraints' && row.pointsOnly ? [] : row.name))
        : [],
    );
  const formats = [...onlyIn(before, after), ...onlyIn(after, before)];
  const isOtherJob = was !== undefined && !isIn(after, was) && !isIn(before, is);
  const lostInput = holderOf(before, 'against') !== undefined && holderOf(after, 'against') === undefined;
  return optionNames().filter((name) => {
    if (choices[name] === undefined || OPTIONS[name].type.placeholder === 'file') return false;
    if (name === 'purpose') return was !== is && choices.file === undefined;
    if (name === 'format') return was !== is;
    if (name === 'strict' && lostInput) return true;
    return isOtherJob || OPTIONS[name].formats?.some((format) => formats.includes(format));
  });
}
