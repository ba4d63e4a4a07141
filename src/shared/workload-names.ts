const MOST_NAMES_IN_A_MIX = 4;

/** Such as gcc, gcc×8, gcc+xz or gcc+xz+perl+13 more. The names repeat in turn to fill the cores. */
export function mixName(names: readonly string[], cores = names.length): string {
  const seats = Array.from(
    { length: Math.max(cores, names.length) },
    (_, core) => names[core % names.length],
  );
  const parts = [...Map.groupBy(seats, (name) => name)].map(([name, { length }]) =>
    length > 1 ? `${name}×${length}` : name,
  );
  if (parts.length <= MOST_NAMES_IN_A_MIX) return parts.join('+');
  return `${parts.slice(0, MOST_NAMES_IN_A_MIX - 1).join('+')}+${parts.length - MOST_NAMES_IN_A_MIX + 1} more`;
}

/** What the slices' names share, less a last number: 605.mcf_s-665B and 605.mcf_s-782B give 605.mcf_s. */
export function programName(slices: readonly string[]): string {
  const stems = new Set(slices.map((name) => name.replace(/[-_.]?\d+[a-z]?$/i, '')));
  return (stems.size === 1 && [...stems][0]) || mixName(slices);
}

/** SPEC's `605.mcf_s-665B` and `429.mcf`, and the cache championship's `mcf_46B`. */
const BENCHMARK = /^(\d{3}\.)?([a-z]\w*?)(_[rs])?([-_]\d+B)?$/i;

/** From the shortest. A mix that is named for its programs has the forms of theirs. */
function shorterForms(name: string): string[] {
  const parts = name.split(/(\+|×\d+)/).map((part) => {
    const [, number = '', program, mode = '', slice = ''] = BENCHMARK.exec(part) ?? [];
    return number || slice ? [program, program + slice, number + program + mode] : [part, part, part];
  });
  return [0, 1, 2].map((form) => parts.map((forms) => forms[form]).join(''));
}

/** The shortest label of each name that no other could have: `mcf`, or else `mcf-665B`, or else `605.mcf_s`. */
export function shortNames(names: readonly string[]): Map<string, string> {
  const forms = new Map(
    [...new Set(names)].map((name) => [name, [...new Set([...shorterForms(name), name])]]),
  );
  const users = Map.groupBy([...forms.values()].flat(), String);
  return new Map(
    [...forms].map(([name, own]) => [name, own.find((form) => users.get(form)!.length === 1) ?? name]),
  );
}
