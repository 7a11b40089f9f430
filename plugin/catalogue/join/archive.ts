import type { Bounds } from "../archive/bounds.ts";
import type { Document } from "../archive/documents.ts";
import type { ArchiveFile, FileSet } from "../archive/files.ts";
import type { GroupDraft } from "./drafts.ts";

/** The archive's files, joined to its frames, before anything is known of what is private. */
export interface JoinedArchive {
  bounds: Bounds;
  files: FileSet;
  documents: Document[];
  groups: GroupDraft[];
  /** Whether the site shows pictures that no PhotoML describes. */
  includesUndescribed: boolean;
  undescribedFiles: ArchiveFile[];
}
