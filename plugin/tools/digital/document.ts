import type { Problems } from "../../diagnostics/problems.ts";
import { factorDefaults } from "../../photoml/factor.ts";
import { writeNewDocument } from "../../photoml/new-document.ts";
import { element } from "../../xml/tree.ts";
import { writeDocument } from "../../xml/write.ts";
import { arrange, type Naming } from "./arrange.ts";
import { correctClock } from "./clock.ts";
import { describeGroup, describeImages, listTags, type DescribeOptions } from "./describe.ts";
import type { GivenPicture } from "./picture.ts";
import type { Shift } from "./shift.ts";

export interface DigitalOptions extends Naming, DescribeOptions {
  form: "groups" | "images" | "tags";
  /** `-t`. */
  shift?: Shift;
  zone?: string;
}

/** What `pmldigital` prints. */
export function writeDescriptions(given: GivenPicture[], options: DigitalOptions, problems: Problems): string {
  const { form, shift, zone } = options;
  if (form === "tags") return writeDocument({ root: listTags(given, options) });
  const pictures = given.map((picture) => ({ ...picture, metadata: correctClock(picture.metadata, shift, zone) }));
  const contents = arrange(pictures, options, problems).flatMap((group) =>
    form === "images"
      ? element("digimage-set", {}, describeImages(group, options))
      : describeGroup(group, options, problems),
  );
  return writeNewDocument(contents.map(factorDefaults));
}
