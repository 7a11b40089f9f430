import { hashOfFile } from "../files/digest.ts";
import { checkReadable, unreadableFile } from "./unreadable.ts";

/** PhotoML's names for them, which Node knows too. */
export type HashType = "md5" | "sha-256";

/** A `file-hash`. */
export async function checksumOfFile(path: string, type: HashType): Promise<string> {
  checkReadable(path);
  try {
    return await hashOfFile(path, type);
  } catch (error) {
    throw unreadableFile(error);
  }
}
