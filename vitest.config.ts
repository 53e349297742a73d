import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,bench,scripts}/**/*.test.{ts,tsx,js}'],
    // Samplers are slow on a busy machine. Speed is judged in bench/, never by a time-out.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
