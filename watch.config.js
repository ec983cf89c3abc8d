// npm run watch: builds dist/, and again whenever a source file changes.
import { spawnSync } from 'node:child_process';
import { readdirSync, watch } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['kernel', 'spec', 'certificates'];

const foldersIn = (folder) => [
  folder,
  ...readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => foldersIn(join(folder, name))),
];

let watchers = [];
let timer;

function changed() {
  clearTimeout(timer);
  timer = setTimeout(build, 100);
}

function build() {
  // Each folder is watched alone: on Linux, Node 20's recursive watch loses a file that an editor saves by renaming.
  for (const watcher of watchers) watcher.close();
  watchers = SOURCES.flatMap(foldersIn)
    .filter((folder) => !folder.startsWith(join('spec', 'coq')))
    .map((folder) => watch(folder, changed));
  const { status } = spawnSync(process.execPath, ['build.config.js'], { stdio: 'inherit' });
  console.log(`${status === 0 ? 'Built' : 'The build failed'}. Waiting for a change.`);
}

build();
