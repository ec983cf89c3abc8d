// A command as a triangulator: a process for each input, one process for all, or files.
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { inputError, messageOf } from '../../base/errors.js';
import type { TypedMesh } from '../../base/mesh.js';
import { type Source, sourceOf } from '../../bytes/source.js';
import { besideOf } from '../../files/disk.js';
import { explained, systemCode } from '../../files/system-errors.js';
import { formatsFor } from '../../formats/choose.js';
import { CannotStart, type HuntInput, type Kind, Misbehaviour } from '../../hunt/index.js';
import { Admission, readAnswer } from './answers.js';
import { Child, MOST_BYTES, TOO_MUCH } from './child.js';
import { inputFiles, inputLine, keepsOrder, plainInputs, requireHolds } from './inputs.js';
import { Reaper } from './reaper.js';

const PLACEHOLDER = /\{((?:in|out)(?:\.\w+)+)\}/g;
/** What the first start may take beyond the timeout, in seconds. */
const FIRST_START = 5;

export interface Manner {
  readonly kind: Kind;
  readonly stream?: boolean;
  /** Seconds for one answer. */
  readonly timeout: number;
}

export class Runner {
  private readonly inputNames: string[];
  private readonly outputName?: string;
  private readonly reaper: Reaper;
  private child?: Child;
  private folder?: string;
  /** Seconds that a fresh process has beyond the timeout. */
  private allowance = FIRST_START;
  private isClosed = false;

  constructor(
    private readonly words: readonly string[],
    private readonly manner: Manner,
  ) {
    const names = new Set(
      words.flatMap((word) => Array.from(word.matchAll(PLACEHOLDER), ([, name]) => name)),
    );
    const outputs = [...names].filter((name) => name.startsWith('out'));
    this.inputNames = [...names].filter((name) => name.startsWith('in'));
    this.outputName = outputs[0];
    if (manner.stream && names.size > 0)
      throw inputError('--stream uses lines of JSON, so it does not go with {in.EXT} or {out.EXT}');
    if (outputs.length > 1) throw inputError(`{${outputs[0]}} and {${outputs[1]}} are two answers: keep one`);
    if (outputs.some((name) => formatsFor(name).length === 0))
      throw inputError(`{${outputs[0]}} is not of a format that is read: try {out.json} or {out.obj}`);
    for (const name of this.inputNames) requireHolds(name, manner.kind);
    this.reaper = new Reaper();
  }

  /**
   * Tries plain inputs, and times the start. A program that crashes on them all has not started in any useful sense,
   * as when an import fails. Returns a warning if it misbehaves in another way.
   */
  async start(): Promise<string | undefined> {
    let crash = '';
    for (const input of plainInputs(this.manner.kind)) {
      const began = performance.now();
      const fault = await this.answer(input).then(
        () => undefined,
        (error: unknown) => {
          if (error instanceof Misbehaviour) return error;
          throw error;
        },
      );
      if (fault?.kind === 'crash') {
        crash = fault.message;
        continue;
      }
      const hangs = fault?.kind === 'timeout';
      this.allowance = hangs ? 0 : (2 * (performance.now() - began)) / 1000;
      const advice = hangs && this.manner.stream ? '; under --stream it must flush each line' : '';
      return fault && `${this.words[0]} fails even on a plain input: ${fault.message}${advice}`;
    }
    throw new CannotStart(`cannot start ${this.words[0]}, which fails even on a plain triangle: ${crash}`);
  }

  async answer(input: HuntInput, seconds: number = this.manner.timeout): Promise<TypedMesh> {
    try {
      if (this.isClosed) throw new CannotStart('the hunt was stopped');
      return await (this.manner.stream ? this.streamed(input, seconds) : this.alone(input, seconds));
    } catch (error) {
      if (!(error instanceof Admission)) this.discard();
      if (error instanceof Misbehaviour || error instanceof CannotStart) throw error;
      // Our own trouble, such as a full disk, is no fault of the program's.
      throw new CannotStart(messageOf(explained(error, 'write', `in ${tmpdir()}`)));
    }
  }

  /** Its processes are dead, and its files gone, before this first waits. */
  close(): Promise<void> {
    this.isClosed = true;
    this.discard();
    return this.reaper.close();
  }

  private discard(): void {
    this.child?.stop();
    if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.child = undefined;
    this.folder = undefined;
  }

  private async streamed(input: HuntInput, seconds: number): Promise<TypedMesh> {
    const isFresh = this.child === undefined;
    this.child ??= new Child(this.words, this.reaper);
    const { child } = this;
    let line: Buffer;
    try {
      line = await child.line(inputLine(input), seconds, isFresh ? this.allowance : 0);
    } catch (error) {
      if (isFresh || !child.hasEndedWell) throw error;
      // It may have left after its last answer, and never seen this input.
      this.discard();
      return this.answer(input, seconds);
    }
    return readAnswer(sourceOf(line, 'its answer'), input.points);
  }

  private async alone(input: HuntInput, seconds: number): Promise<TypedMesh> {
    const { inputNames, outputName } = this;
    if (inputNames.length > 0 || outputName !== undefined)
      this.folder = mkdtempSync(join(tmpdir(), 'flipcert-hunt-'));
    const pathOf = (name: string): string => join(this.folder ?? '', name);
    for (const named of inputNames)
      for (const [name, bytes] of inputFiles(input, named)) writeFileSync(pathOf(name), bytes);
    const words = this.words.map((word) => word.replace(PLACEHOLDER, (_, name) => pathOf(name)));
    this.child = new Child(words, this.reaper, outputName === undefined);
    const line = inputNames.length === 0 ? inputLine(input) : '';
    const printed = await this.child.whole(line, seconds, this.allowance);
    const points = inputNames.every((name) => keepsOrder(input, name)) ? input.points : undefined;
    try {
      return outputName === undefined
        ? readAnswer(sourceOf(printed, 'its answer'), points)
        : readAnswer(written(pathOf(outputName)), points, besideOf(pathOf(outputName), written));
    } finally {
      this.discard();
    }
  }
}

function written(path: string): Source {
  const name = basename(path);
  if (!existsSync(path) || !statSync(path).isFile())
    throw new Misbehaviour('unreadable', `it did not write {${name}}`);
  if (statSync(path).size > MOST_BYTES) throw new Misbehaviour('unreadable', TOO_MUCH);
  try {
    return sourceOf(readFileSync(path), name);
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
    throw new Misbehaviour('unreadable', messageOf(explained(error, 'read', `{${name}}`)));
  }
}
