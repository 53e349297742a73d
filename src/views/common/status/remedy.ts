const MODULE_FAILURE =
  /dynamically imported module|importing a module script|preload CSS|its code could not be loaded/i;

/** Browsers remember a module that failed to load, and a new release removes the old ones. Only a reload mends either. */
export function remedyFor(message: string, retry?: () => void): { text: string; retry?: () => void } {
  if (!MODULE_FAILURE.test(message)) return { text: message, retry };
  return {
    text: 'Part of Curvecast did not download. The connection may be down, or a new release may be out.',
    retry: () => location.reload(),
  };
}
