import { compileFunction } from 'node:vm';
import { distance } from 'fastest-levenshtein';
import { isInputError } from '../../../shared/input-error.ts';
import { policyError, type Declaration } from '../../../shared/own-policy.ts';
import type { Policy, PolicyContext, PolicyDefinition } from '../../../sim/policies/policy.ts';
import { declarationSchema } from '../declaration.ts';
import type { PolicySource } from '../version.ts';
import { compile, type Compiled } from './compile.ts';
import { causeOf, Fault, lineAt, lineOfError } from './fault.ts';
import { resolveImports } from './modules.ts';
import { SCRIPT_NAME } from './protocol.ts';
import { barred, policyGlobals } from './scope.ts';

/** The compiler checks that these name every member. True for a function that a policy must have. */
// prettier-ignore
const HOOKS: Record<keyof Policy, boolean> = {
  hit: true, victim: true, fill: true, observe: false, bypass: false, evict: false, markMiss: false,
  createL1: false, predictsDead: false,
  missCompleted: false, protect: false, released: false, epochCycles: false, endEpoch: false,
  completedEpochs: false, counters: false,
};
// prettier-ignore
const FIELDS: Record<keyof PolicyDefinition, boolean> = {
  create: true, storageBits: true, id: false, title: false, summary: false, citation: false, revision: false,
  parameters: false, needs: false, randomised: false, notes: false, refuse: false, baseStorageBits: false,
  cacheStorageBits: false, createCache: false, provenance: false,
};
const STORAGE = ['storageBits', 'baseStorageBits', 'cacheStorageBits'] as const;

let latest: { source: string; compiled: Compiled } | undefined;

/** A policy's file for the length of one task. Its top level runs anew for each, so no run sees another's state. */
export class PolicyScript {
  private readonly own: PolicySource;
  private body = '';
  private running: Policy | undefined;

  constructor(own: PolicySource) {
    this.own = own;
  }

  load(): { definition: PolicyDefinition; declaration: Declaration } {
    const given = this.evaluate();
    this.checkMembers(given, FIELDS, 'the policy', this.lineOfWord('export default|definePolicy\\('));
    const parsed = declarationSchema.safeParse(given);
    if (parsed.success) return { definition: this.guarded(given), declaration: parsed.data };
    const [{ path, message }] = parsed.error.issues;
    const lines = path.slice(0, 2).map((key) => this.lineOfKey(String(key)));
    throw new Fault(
      `${path.join('.')}: ${message}`,
      lines.findLast(Boolean) ?? this.lineOfWord('definePolicy\\('),
    );
  }

  /** An InputError with the place, for an error that the policy caused. Any other comes back as it is. */
  explain(error: unknown): unknown {
    // The cache names the hook that gave a bad answer, which has returned by then.
    const member = isInputError(error) && (error.facts.member as string | undefined);
    const isOfMember = member && this.running;
    const line = lineOfError(error) ?? (isOfMember ? this.lineOfMember(this.running!, member) : undefined);
    const isOurs = line === undefined && isInputError(error) && !isOfMember;
    return isOurs ? error : policyError('policy-fault', this.own.file, line, causeOf(error));
  }

  /** Counters are stored and plotted, so anything but numbers would be a fault far from its cause. */
  checkCounters(counters: unknown): void {
    const values = typeof counters === 'object' && counters ? Object.values(counters) : [undefined];
    if (values.every((value) => typeof value === 'number')) return;
    throw new Fault('counters() must return an object of numbers', this.lineOfKey('counters'));
  }

  private evaluate(): PolicyDefinition {
    const { id, source } = this.own;
    if (latest?.source !== source) latest = { source, compiled: compile(source) };
    const { body, imports } = latest.compiled;
    this.body = body;
    const scope = { ...policyGlobals(id), ...resolveImports(imports) };
    // As constants, the imports are inlined as a module's are. The inner block lets the file reuse a global's name.
    const code = `'use strict'; const { ${Object.keys(scope).join(', ')} } = this; {${body}}`;
    const exported: Record<string, unknown> = compileFunction(code, [], { filename: SCRIPT_NAME }).call(
      scope,
    );
    const found = Object.values(exported).filter(
      (value) => Object(value) === value && 'create' in Object(value),
    );
    const definition = exported.default ?? (found.length === 1 ? found[0] : undefined);
    if (typeof definition === 'object' && definition) return definition as PolicyDefinition;
    throw new Fault(
      'the file must have one `export default definePolicy({ … })`',
      this.lineOfWord('definePolicy\\(') ?? 1,
    );
  }

  /** The checks are made once for each run. The cache calls the hooks directly, as it calls a built-in policy's. */
  private guarded(given: PolicyDefinition): PolicyDefinition {
    const unseeded = barred<PolicyContext['random']>(
      'a policy that uses context.random must declare `randomised: true`, or every seed would share one result',
    );
    const storage = STORAGE.filter((name) => given[name]).map((name) => [
      name,
      (...values: Parameters<PolicyDefinition['storageBits']>) => {
        const bits = given[name]!(...values);
        if (Number.isFinite(bits) && bits >= 0) return bits;
        throw new Fault(
          `${name}() returned ${String(bits)}, not a number of bits`,
          this.lineOfMember(given, name),
        );
      },
    ]);
    return {
      ...given,
      ...Object.fromEntries(storage),
      id: this.own.id,
      createCache:
        given.createCache &&
        ((setup, parameters) =>
          given.createCache!(
            given.randomised ? setup : { ...setup, run: { ...setup.run, random: unseeded } },
            parameters,
          )),
      create: (context, parameters) => {
        const policy = given.create(
          given.randomised
            ? context
            : Object.defineProperties(Object.create(Object.prototype), {
                ...Object.getOwnPropertyDescriptors(context),
                random: { value: unseeded, enumerable: true },
              }),
          parameters,
        );
        const line = this.lineOfMember(given, 'create');
        this.checkMembers(policy, HOOKS, 'what create() returns', line);
        if (policy.endEpoch && !('epochCycles' in policy) && !policy.completedEpochs)
          throw new Fault(
            'endEpoch() is never called without epochCycles',
            this.lineOfMember(policy, 'endEpoch'),
          );
        return (this.running = policy);
      },
    };
  }

  private checkMembers(value: unknown, known: Record<string, boolean>, what: string, line?: number): void {
    const object: Record<string, unknown> = Object(value);
    const absent = Object.keys(known).filter((name) => !(name in object));
    // An optional member that is misspelt would be passed over in silence. A class may have fields of any name.
    const strangers = Object.keys(object).filter(
      (key) => object.constructor === Object && !Object.hasOwn(known, key),
    );
    for (const key of strangers) {
      const meant = absent.find(
        (name) => distance(name.toLowerCase(), key.toLowerCase().replace(/^on/, '')) <= 1,
      );
      if (meant)
        throw new Fault(`${what} has "${key}". Did you mean "${meant}"?`, this.lineOfKey(key) ?? line);
    }
    const missing = Object.keys(known).filter((name) => known[name] && typeof object[name] !== 'function');
    if (missing.length > 0)
      throw new Fault(`${what} lacks ${missing.map((name) => `${name}()`).join(' and ')}`, line);
  }

  private lineOfMember(object: object, name: string): number | undefined {
    const member: unknown = Reflect.get(object, name);
    const offset = typeof member === 'function' ? this.body.indexOf(String(member)) : -1;
    return offset >= 0 ? lineAt(this.body, offset) : this.lineOfKey(name);
  }

  private lineOfKey(key: string): number | undefined {
    return this.lineOfWord(`(?<![\\w.])${key.replace(/\W/g, '.')}['"]?\\s*[:(=]`);
  }

  private lineOfWord(pattern: string): number | undefined {
    const offset = this.own.source.search(new RegExp(pattern));
    return offset >= 0 ? lineAt(this.own.source, offset) : undefined;
  }
}
