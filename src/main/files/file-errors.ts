import { InputError } from '../../sim/input-error.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than is allowed',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
  EIO: 'the disk reports an error',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns a file system's error that the user can mend into "`failure`: cause. `advice`". Others pass unchanged. */
export function explainFileError(error: unknown, failure: string, advice = ''): unknown {
  const cause = CAUSES[errorCode(error) ?? ''];
  return cause
    ? new InputError('file-error', `${failure}: ${cause}. ${advice}`.trim(), {
        cause,
        systemCode: errorCode(error),
      })
    : error;
}
