// Faults around writing: the old file survives, and the message names the cause.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAIN, workspace } from '../../support/command.js';
import { KITE, parabolaFan } from '../../support/meshes.js';

const files = () => workspace({ 'in.json': KITE, 'big.json': parabolaFan(9000), 'out.json': 'old' });
const ALL = ['big.json', 'in.json', 'out.json'];

test.each([
  ['repair in.json -o absent/out.json', 'cannot write absent/out.json: its folder does not exist'],
  [
    'repair in.json -o out.json --cert absent/c.flipcert',
    'cannot write absent/c.flipcert: its folder does not exist',
  ],
  ['repair in.json -o in.json', 'cannot write in.json: it is also an input'],
  ['check in.json --cert ./in.json', 'it is also an input'],
  ['repair in.json -o out.json --cert out.json', 'it is also another output'],
  ['repair in.json -o . --to json', 'it is a folder'],
  ['repair big.json -o out.json --to stl-binary', '32-bit numbers'],
])('%s', (words, message) => {
  const { run, read, list } = files();
  const before = ALL.map((name) => read(name));
  expect(run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect([list(), ALL.map((name) => read(name))]).toEqual([ALL, before]);
});

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  test('a link to the input is the input; a link to an output is followed, and its mode is kept', () => {
    const { run, read, path } = files();
    symlinkSync('in.json', path('to-in.json'));
    symlinkSync('out.json', path('to-out.json'));
    chmodSync(path('out.json'), 0o600);
    expect(run('repair in.json -o to-in.json').stderr).toContain('also an input');
    expect(run('repair in.json -o to-out.json').status).toBe(0);
    expect([
      lstatSync(path('to-out.json')).isSymbolicLink(),
      statSync(path('out.json')).mode & 0o777,
      read('out.json')[0],
    ]).toEqual([true, 0o600, '{']);
  });

  test('a replaced file keeps the bits that the umask would take', () => {
    const { run, path } = files();
    chmodSync(path('out.json'), 0o777);
    expect(run('repair in.json -o out.json').status).toBe(0);
    expect(statSync(path('out.json')).mode & 0o777).toBe(0o777);
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk under one output leaves the other as it was', () => {
    const { run, read, list } = files();
    expect(run('repair in.json -o out.json --cert /dev/full')).toMatchObject({
      status: 2,
      stderr: 'flipcert: cannot write /dev/full: the disk is full\n',
    });
    expect([read('out.json'), list()]).toEqual(['old', ALL]);
  });

  test('space that runs out half way through a file', () => {
    const { folder, read, list } = files();
    const limited = [
      '-c',
      'ulimit -f 8; exec "$@"',
      'sh',
      process.execPath,
      MAIN,
      'triangulate',
      'big.json',
      '-o',
      'out.json',
    ];
    expect(spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write out.json: the file is larger'),
    });
    expect([read('out.json'), list()]).toEqual(['old', ALL]);
  });

  test.each(['/dev/stdout >>', '/dev/fd/3 3>>'])('--svg %s adds to a log', (redirection) => {
    const { folder, read } = files();
    const line = `"$@" check in.json --svg ${redirection} out.json`;
    spawnSync('sh', ['-c', line, 'sh', process.execPath, MAIN], { cwd: folder });
    expect(read('out.json')).toMatch(/^old<svg/);
  });

  test('a read-only file is not replaced', () => {
    const { run, read, path } = files();
    chmodSync(path('out.json'), 0o444);
    expect(run('repair in.json -o out.json').stderr).toContain('cannot write out.json: it is read-only');
    expect(read('out.json')).toBe('old');
  });

  test('control and direction characters in a name are escaped everywhere, and the hint still works', () => {
    const name = 'm/a\u202e\u001b\u009b.json';
    const { run, read, folder } = workspace({ [name]: KITE });
    const runs = [
      ['check', name, '--svg', 'a.svg', '--html', 'a.html'],
      ['check', `${name}x`],
      ['check', name, `--${name}`],
      ['audit', 'm', '--json'],
      ['audit', 'm', '--junit', 'a.xml'],
    ].map((words) => run(words, { env: { GITHUB_ACTIONS: 'true' } }));
    for (const text of [
      ...runs.map(({ stdout, stderr }) => stdout + stderr),
      ...['svg', 'html', 'xml'].map((kind) => read(`a.${kind}`)),
    ])
      expect([...text].filter((character) => '\u202e\u001b\u009b'.includes(character))).toEqual([]);
    const hint = /^next: flipcert (.*)/m.exec(runs[0].stdout)[1];
    expect(
      spawnSync('bash', ['-c', `"$@" ${hint}`, 'bash', process.execPath, MAIN], { cwd: folder }).status,
    ).toBe(0);
  });

  test('JSON that the heap cannot hold is refused before it is parsed', () => {
    const { run } = workspace({ 'p.json': `[${'[1.5,2],'.repeat(2e6)}[0,0]]` });
    expect(
      run('triangulate p.json -o out.json', { env: { NODE_OPTIONS: '--max-old-space-size=64' } }),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/p.json: there is not enough memory.*--max-old-space-size/),
    });
  });

  test('a closed pipe', async () => {
    const child = spawn(process.execPath, [MAIN, 'triangulate', 'big.json', '-o', '-'], {
      cwd: files().folder,
    });
    child.stdout.destroy();
    const [said, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([status, said.join('')]).toEqual([
      2,
      'flipcert: cannot write standard output: the pipe was closed by its reader\n',
    ]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('%s half way', async (signal) => {
    const { folder, path, read, list } = files();
    // Nobody reads this pipe, so the command stops at it, with the mesh written and not yet renamed.
    execFileSync('mkfifo', [path('pipe')]);
    const child = spawn(process.execPath, [MAIN, 'repair', 'in.json', '-o', 'out.json', '--cert', 'pipe'], {
      cwd: folder,
    });
    await expect.poll(() => list().some((name) => name.endsWith('.tmp')), { timeout: 60_000 }).toBe(true);
    child.kill(signal);
    expect((await once(child, 'close'))[1]).toBe(signal);
    expect(read('out.json')).toBe('old');
    if (signal !== 'SIGKILL') expect(list()).toEqual([...ALL, 'pipe']);
  });
});
