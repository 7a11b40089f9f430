import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Vitest starts the longest files first, but in a new clone it can only go by their size. These are small and slow. */
const SLOW = /docs\/examples|pages\/standards|test\/(browser|eleventy)\/|no-influence|build\/jobs|browser\.test|unlock/;

class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
}

/** These replace modules, and so cannot share them with other test files. */
const WITH_MOCKS = ["test/media/cache/cache.test.ts"];

/** Node runs the compiled modules faster than Vitest runs their source. Code for browsers is not compiled there. */
const COMPILED = {
  find: /^(?:\.\.\/)+plugin\/(?!.*browser\/)(.*)\.ts$/,
  replacement: `${import.meta.dirname}/modules/$1.js`,
};

export default defineConfig(({ mode }) => ({
  test: {
    // The tests mostly wait for commands and a browser, so every core can have a worker.
    maxWorkers: "100%",
    sequence: { sequencer: SlowFirst },
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 240_000,
    projects: [
      {
        extends: true,
        mode,
        resolve: { alias: [COMPILED] },
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: WITH_MOCKS,
          isolate: false,
          server: { deps: { external: [/\/modules\//] } },
        },
      },
      { extends: true, test: { name: "isolated", include: WITH_MOCKS } },
    ],
  },
}));
