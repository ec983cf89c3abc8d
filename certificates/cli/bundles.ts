// Loads the command's modules from bundles, each with the bytecode that the build kept of it if that fits.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

interface Module {
  exports: object;
}

type Body = (exports: object, require: (name: string) => unknown, module: Module, bundles: Bundles) => void;

/** Slow to load, and seldom used by the modules that name them. */
const DEFERRED = ['node:child_process', 'node:fs/promises', 'node:os', 'node:v8'];

/** A module is named by its path in dist/. */
export function bundleName(name: string): string {
  return `${name.replace(/^certificates\/|\.js$/g, '').replaceAll('/', '-')}.cjs`;
}

/** V8 compares only its own version and flags, and the source's length. So a cache opens with the Node and the whole source. */
function labelOf(source: Buffer): Buffer[] {
  const { version, versions, platform, arch } = process;
  return [Buffer.from(`${version} ${versions.v8} ${platform} ${arch} ${source.length}\n`), source];
}

function bytecodeFor(path: string, source: Buffer): Buffer | undefined {
  let rest: Buffer;
  try {
    rest = readFileSync(`${path}.cache`);
  } catch {
    return undefined;
  }
  for (const part of labelOf(source)) {
    if (!part.equals(rest.subarray(0, part.length))) return undefined;
    rest = rest.subarray(part.length);
  }
  return rest;
}

/** Two bundles may hold the same module. It still runs once, so there is one kernel. */
export class Bundles {
  private readonly bodies = new Map<string, Body>();
  private readonly modules = new Map<string, Module>();
  private readonly scripts = new Map<string, Script>();

  constructor(
    private readonly folder: string,
    private readonly requireOutside: (name: string) => object,
  ) {}

  /** Stands for `import()` of one of our modules. */
  load(name: string): unknown {
    if (!this.bodies.has(name)) {
      const path = join(this.folder, bundleName(name));
      const source = readFileSync(path);
      const script = new Script(source.toString(), { filename: path, cachedData: bytecodeFor(path, source) });
      this.scripts.set(path, script);
      const bodies: Record<string, Body> = script.runInThisContext();
      for (const key of Object.keys(bodies)) if (!this.bodies.has(key)) this.bodies.set(key, bodies[key]);
    }
    return this.require(name);
  }

  /** Stands for `import()` of a package. */
  importPackage(name: string): Promise<unknown> {
    return import(name);
  }

  /** Stands for `import.meta.url`. */
  urlOf(name: string): string {
    return pathToFileURL(join(this.folder, '..', name)).href;
  }

  /** For the build alone. It covers the functions that have run. */
  keepBytecode(): void {
    for (const [path, script] of this.scripts)
      writeFileSync(
        `${path}.cache`,
        Buffer.concat([...labelOf(readFileSync(path)), script.createCachedData()]),
      );
  }

  private readonly require = (name: string): unknown => {
    const known = this.modules.get(name);
    if (known !== undefined) return known.exports;
    const body = this.bodies.get(name);
    if (body === undefined)
      return DEFERRED.includes(name)
        ? new Proxy({}, { get: (_, key) => Reflect.get(this.requireOutside(name), key) })
        : this.requireOutside(name);
    const module = { exports: {} };
    this.modules.set(name, module);
    body(module.exports, this.require, module, this);
    return module.exports;
  };
}
