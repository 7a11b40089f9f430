import { afterAll, vi } from "vitest";
import { cleanUp } from "./clean-up.ts";

// Every Node that a test starts would read this file of certificates, which can take a tenth of a second. None needs it.
delete process.env.NODE_EXTRA_CA_CERTS;

afterAll(async () => {
  vi.unstubAllEnvs();
  await cleanUp();
});
