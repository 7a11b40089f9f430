import type { Metadata as Header, Sharp } from "sharp";
import type { Caution, Nclx, Size } from "../picture.ts";

export interface StartOptions {
  autoOrient?: false;
  ignoreIcc?: boolean;
}

/** Starts a pipeline. It turns the picture upright, unless told to leave a file as it is stored. */
export type Start = (options?: StartOptions) => Sharp;

/** A picture of any kind, as something that sharp can decode. Its size is upright. */
export interface Source extends Size {
  header: Header;
  caution?: Caution;
  hasExtraChannels?: boolean;
  /** The RGB profile that the file embeds, or that stands for what it says in another way. */
  profile?: Buffer;
  /** Its `nclx` colours, if `profile` was made from them. */
  nclx?: Nclx;
  /** It is converted to Display P3, and not to sRGB. */
  isWide?: boolean;
  /** Runs `work`, which may start as many pipelines as it needs. All must have ended when it does: their input is freed. */
  decode<Result>(work: (start: Start) => Promise<Result>): Promise<Result>;
}
