import { DEFAULT_MEMORY, SITE_MEMORY, type SlurmOptions } from '../../shared/api/slurm.ts';

/** What `sbatch` is told of a task's needs. The user's further options come last, and so overrule the rest. */
export function resourceArguments(options: SlurmOptions, env = process.env): string[] {
  const { partition, account, qos, time, memoryPerCpu, sbatch = [] } = options;
  // Slurm refuses a job that states its memory in two ways.
  const isStated =
    memoryPerCpu !== undefined ||
    sbatch.some((option) => option.startsWith('--mem') && !option.startsWith('--mem-bind')) ||
    Object.keys(env).some((name) => name.startsWith('SBATCH_MEM_PER_'));
  const memory = options.memory ?? (isStated ? SITE_MEMORY : DEFAULT_MEMORY);
  const values = {
    nodes: 1,
    ntasks: 1,
    'cpus-per-task': 1,
    mem: memory === SITE_MEMORY ? undefined : memory.toUpperCase(),
    'mem-per-cpu': memoryPerCpu?.toUpperCase(),
    partition,
    account,
    qos,
    time,
  };
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return [...given.map(([name, value]) => `--${name}=${value}`), ...sbatch];
}
