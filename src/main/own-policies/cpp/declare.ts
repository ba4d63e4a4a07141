import type { PolicyParameter } from '../../../shared/catalogue.ts';
import type { Declaration } from '../../../shared/own-policy.ts';
import type { SettingValues } from '../../../shared/sweep.ts';
import type { Code } from './code.ts';
import type { CppSource } from './source.ts';

const OPEN_VALUE =
  /^[ \t]*#[ \t]*(?:ifndef[ \t]+(\w+)|if[ \t]*![ \t]*defined[ \t(]+(\w+)[ \t)]*)\s*#[ \t]*define[ \t]+(?:\1|\2)[ \t]+(\S.*)$/gm;
const CONDITION = /^[ \t]*#[ \t]*(?:el)?if(n?def)?\b(.*)$/gm;
/** The compiler's macros, and those that ChampSim's headers or these settings define. */
const NOT_OPEN =
  /^(_.*|defined|true|false|and|or|not|storage|calls|NDEBUG|NUM_CPUS|LLC_(SET|WAY|BYPASS)|(LOG2_)?(BLOCK|PAGE)_SIZE|DEBUG_PRINT|SANITY_CHECK|(NO_)?CRC2_COMPILE|\d.*)$/;
const LIMIT = Number.MAX_SAFE_INTEGER;

const STORAGE: PolicyParameter = {
  kind: 'bytes',
  default: 0,
  min: 0,
  max: 2 ** 40,
  doc: 'The state that its hardware would need, such as 28KiB. Until you give it, it is unknown.',
};
const CALLS: PolicyParameter = {
  kind: 'choice',
  default: 'champsim',
  options: ['champsim', 'documented'],
  doc: "Whether to call the module as ChampSim's code does, or as its manual says. Only the latter reports fills to a module without replacement_cache_fill.",
};

export function declareCpp(source: CppSource): Declaration {
  const { code, own } = source;
  const { id, title } = source.interface;
  return {
    title: own.id,
    summary: `C++, written for ${title}.`,
    parameters: { ...openMacros(code), ...(id === 'module' && { calls: CALLS }), storage: STORAGE },
    needs: {},
    randomised: code.mentions(
      String.raw`(?:s?rand|srandom|[dlm]rand48|time|clock)(?=\s*\()|random(?=\s*\(\s*\))|random_device|random_shuffle`,
    ),
    notes: [],
  };
}

/** The compiler's arguments for those values that differ from the file's own. */
export function macroArguments(code: Code, values: SettingValues): string[] {
  return Object.entries(openMacros(code)).flatMap(([name, { kind, default: usual }]) => {
    const value = values[name] ?? usual;
    if (value === usual) return [];
    const text =
      kind === 'real' && Number.isInteger(value) ? Number(value).toFixed(1) : String(Number(value));
    return `-D${name}=${Number(value) < 0 ? `(${text})` : text}`;
  });
}

/** The macros that the source lets a compiler's -D decide. */
function openMacros(code: Code): Record<string, PolicyParameter> {
  const macros: Record<string, PolicyParameter> = {};
  const guarded = [...code.text.matchAll(OPEN_VALUE)]
    .map(([, name, other, body]) => ({ name: name ?? other, body: body.trim() }))
    .filter(({ name }) => !NOT_OPEN.test(name) && code.text.split(new RegExp(`\\b${name}\\b`)).length > 3);
  // A default that follows from another open macro has no one value, so it is left to follow.
  const unknown = Object.fromEntries(guarded.map(({ name }) => [name, '?']));
  for (const { name, body } of guarded) {
    const value = code.valueOf(body, unknown);
    const doc = `The macro, which is ${body} unless you set it.`;
    const kind = Number.isInteger(value) && !body.includes('.') ? 'integer' : 'real';
    if (value !== undefined && Math.abs(value) <= LIMIT)
      macros[name] = { kind, default: value, min: -LIMIT, max: LIMIT, doc };
    else if (/^(true|false)$/.test(body)) macros[name] = { kind: 'flag', default: body === 'true', doc };
  }
  for (const [, isDefinedTest, condition] of code.text.matchAll(CONDITION)) {
    for (const [, isDefined, name] of condition.matchAll(/(defined[\s(]+)?\b(\w+)/g)) {
      if (NOT_OPEN.test(name) || new RegExp(`#[ \\t]*define[ \\t]+${name}\\b`).test(code.text)) continue;
      if (isDefinedTest || isDefined)
        macros[name] ??= { kind: 'flag', default: false, doc: 'Whether this macro is defined.' };
      else
        macros[name] = {
          kind: 'integer',
          default: 0,
          min: -LIMIT,
          max: LIMIT,
          doc: 'The macro, which #if tests.',
        };
    }
  }
  return macros;
}
