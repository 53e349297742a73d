import { defineConfig } from 'vitest/config';
import { wasmForVite } from './scripts/wasm.js';

export default defineConfig({
  plugins: [wasmForVite()],
  test: {
    include: ['{src,bench,scripts}/**/*.test.{ts,tsx,js}'],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // Samplers are slow on a busy machine. Speed is judged in bench/, never by a time-out.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
