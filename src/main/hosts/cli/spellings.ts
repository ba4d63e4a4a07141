import type { Command } from 'commander';

/** Other names for flags, most of them ChampSim's. An underscore counts as a hyphen. */
const FLAGS: Readonly<Record<string, string>> = {
  'warmup-instructions': '--warmup',
  'simulation-instructions': '--instructions',
  policies: '--policy',
  seeds: '--seed',
};

/** Lets the command's choices be typed in any letter case, and returns the arguments with its own names for flags. */
export function forgiving(command: Command, args: readonly string[]): string[] {
  const options = [command, ...command.commands].flatMap((each) => each.options);
  for (const option of options) {
    const { argChoices, parseArg } = option;
    const listed = (text: string): string =>
      argChoices!.find((choice) => choice.toLowerCase() === text.toLowerCase()) ?? text;
    if (argChoices && parseArg) option.parseArg = (text, previous) => parseArg(listed(text), previous);
  }
  const has = (flag: string): boolean => options.some(({ long }) => long === flag);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, at) => {
    const [, name = '', value = ''] = /^--?([\w-]+)(=.*)?$/s.exec(arg) ?? [];
    const key = name.replaceAll('_', '-');
    const flag = Object.hasOwn(FLAGS, key) ? FLAGS[key] : `--${key}`;
    return at < end && has(flag) && !has(`--${name}`) ? flag + value : arg;
  });
}
