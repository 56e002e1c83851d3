import { defineConfig } from 'vitest/config';

const project = (name, testTimeout) => ({
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({ test: { projects: [project('unit', 120_000), project('interop', 600_000)] } });
