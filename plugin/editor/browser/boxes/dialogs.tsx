import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { cropAfter } from "../../../media/decode/crop-geometry.ts";
import { turnedClockwise } from "../../../media/decode/orientation.ts";
import type { Size } from "../../../media/picture.ts";
import { cropText, parseCrop, type Crop } from "../../../photoml/framing.ts";
import { boxOf, cropOf, fitted, holds, type Box } from "../../boxes.ts";
import { findPrints } from "../../prints/find-prints.ts";
import type { Seen } from "../../protocol.ts";
import { pictureUrl } from "../commands.ts";
import { usePage } from "../context.ts";
import { Dialog, useAction } from "../dialogs/dialog.tsx";
import { strings } from "../settings.ts";
import { BoxEditor, removeBox, type BoxEditorProps } from "./box-editor.tsx";

// Crop and Split. Both show the whole picture as it is turned, while a crop is written for the picture before its turn.

const WHOLE: Crop = { left: 0, top: 0, right: 1, bottom: 1, degrees: 0 };
const MIDDLE: Crop = { left: 0.35, top: 0.35, right: 0.65, bottom: 0.65, degrees: 0 };

interface Tool {
  frame: string;
  /** What the page knew when the dialog opened. */
  seen: Record<string, Seen>;
  /** Once the picture has loaded. */
  editor?: BoxEditorProps;
  error?: string;
  textOf: (box: Box, size: Size) => string;
}

/** `propose` gives the first boxes, from the picture and the frame's crop on it. */
function useTool(propose: (image: HTMLImageElement, crop: Box) => Box[]): Tool {
  const page = usePage();
  const { table, saver } = page;
  const [opened] = useState(() => {
    const frame = table.current.value;
    const id = frame?.id ?? "";
    const [own, other = "", turn = ""] = ["crop", "otherCrop", "turn"].map((key) => saver.value(key, id)?.text);
    const url = (frame && pictureUrl(page, frame, { crop: cropText(WHOLE), large: "" })) ?? "";
    return { id, url, crop: parseCrop(own || other), quarters: Number(turn) / 90, seen: saver.seen("crop", [id]) };
  });
  const { id, url, crop, quarters, seen } = opened;
  const boxes = useSignal<Box[]>([]);
  const active = useSignal(0);
  const [size, setSize] = useState<Size>();
  const [error, setError] = useState<string>();
  useEffect(() => {
    const image = new Image();
    image.onerror = () => setError(strings.noPicture);
    image.onload = () => {
      const { width, height } = image;
      const turned = cropAfter(typeof crop === "string" ? WHOLE : crop, turnedClockwise(quarters) ?? 1);
      boxes.value = propose(image, boxOf(turned, image));
      setSize({ width, height });
    };
    image.src = url;
  }, []);
  const textOf = (box: Box, size: Size): string =>
    cropText(cropAfter(cropOf(box, size), turnedClockwise((4 - quarters) % 4) ?? 1));
  return { frame: id, seen, editor: size && { url, size, boxes, active }, error, textOf };
}

export function CropDialog(): VNode {
  const { saver } = usePage();
  const { frame, seen, editor, error, textOf } = useTool((_, crop) => [crop]);
  const save = ({ boxes, size }: BoxEditorProps): boolean => {
    const [text = ""] = boxes.value.map((box) => textOf(fitted(box, size), size));
    saver.set("crop", text === cropText(WHOLE) ? "" : text, [frame], { seen });
    return true;
  };
  return (
    <Dialog
      isWide
      title={strings.crop}
      help={strings.cropHelp}
      submit={strings.save}
      onSubmit={editor && (() => save(editor))}
      error={error}
    >
      {editor && <BoxEditor {...editor} isCrop />}
      {editor && (
        <div class="tools">
          <button type="button" onClick={() => (editor.boxes.value = [boxOf(WHOLE, editor.size)])}>
            {strings.removeCrop}
          </button>
        </div>
      )}
    </Dialog>
  );
}

function printsIn(image: HTMLImageElement, crop: Box): Box[] {
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context?.drawImage(image, 0, 0);
  return context ? findPrints(context.getImageData(0, 0, width, height)).filter((print) => holds(crop, print)) : [];
}

export function SplitDialog(): VNode {
  const { frame, seen, editor, error, textOf } = useTool(printsIn);
  const [problem, run] = useAction();
  const hasBoxes = Boolean(editor?.boxes.value.length);
  const split = ({ boxes, size }: BoxEditorProps): Promise<boolean> =>
    run({ type: "split", frames: [frame], crops: boxes.value.map((box) => textOf(box, size)), seen });
  const add = ({ boxes, active, size }: BoxEditorProps): void => {
    active.value = boxes.value.length;
    boxes.value = [...boxes.value, boxOf(MIDDLE, size)];
  };
  return (
    <Dialog
      isWide
      title={strings.split}
      help={`${strings.splitHelp} ${strings.cropHelp}`}
      submit={strings.split}
      onSubmit={editor && hasBoxes ? () => split(editor) : undefined}
      error={error ?? problem?.message ?? (editor && !hasBoxes ? strings.noPrints : undefined)}
    >
      {editor && <BoxEditor {...editor} />}
      {editor && (
        <div class="tools">
          <button type="button" onClick={() => add(editor)}>
            {strings.addBox}
          </button>
          <button type="button" disabled={!hasBoxes} onClick={() => removeBox(editor.boxes, editor.active)}>
            {strings.removeBox}
          </button>
        </div>
      )}
    </Dialog>
  );
}
