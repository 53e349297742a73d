/** Something the user can put right. Its message names the cause and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** By name, since an error that crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
