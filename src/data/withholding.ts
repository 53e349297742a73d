// The user's choices of what stays out of a site or project file.
import * as z from 'zod/mini';

export const SMALL_PLACE_CHOICES = ['keep', 'merge', 'hide'] as const;

export interface Withholding {
  /** The names of measures, or `versions`, `facts`, `map` or `choices`. */
  leaveOut: readonly string[];
  smallPlaces: (typeof SMALL_PLACE_CHOICES)[number];
}

export const storedWithholding: z.ZodMiniOptional<z.ZodMiniType<Withholding>> = z.optional(
  z.object({ leaveOut: z.array(z.string()), smallPlaces: z.enum(SMALL_PLACE_CHOICES) }),
);
