import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { canFrame, pictureUrl, turn } from "./commands.ts";
import { usePage } from "./context.ts";
import { strings } from "./settings.ts";
import { loadedThumbnails } from "./thumbnail.tsx";

/** The current frame and its neighbours are enough. */
const MOST_KEPT = 8;

/** Loads one at a time, so that holding an arrow key down does not ask for every picture on the way. */
function useImages(wanted: (string | undefined)[]): Map<string, HTMLImageElement> {
  const [images, setImages] = useState(new Map<string, HTMLImageElement>());
  const isLoading = useRef(false);
  useEffect(() => {
    const url = wanted.find((url) => url && !images.has(url));
    if (!url || isLoading.current) return;
    const image = new Image();
    isLoading.current = true;
    image.onload = image.onerror = () => {
      isLoading.current = false;
      setImages((old) => new Map([...old, [url, image] as const].slice(-MOST_KEPT)));
    };
    image.src = url;
  });
  return images;
}

/** The large view of the current frame, and the tools for its picture. */
export function Stage(): VNode {
  const page = usePage();
  const { table, dialog } = page;
  const frame = table.current.value;
  const next = table.byId.value.get(table.idAt(1) ?? "");
  const [large, following] = [frame, next].map((each) => each && pictureUrl(page, each, { large: "" }));
  const image = useImages([large, following]).get(large ?? "");
  const small = frame && pictureUrl(page, frame);
  // The strip's picture stands in until the large one is made. Never the last frame's picture beside this frame's form.
  const url = image ? large : loadedThumbnails.has(small) ? small : undefined;
  const canTurn = table.selection.value.some(({ hasPicture }) => hasPicture);
  return (
    <div class="stage">
      {!large || image?.naturalWidth === 0 ? (
        <p>{strings.noPicture}</p>
      ) : (
        url && <img key={url} src={url} alt={frame?.values.caption?.text ?? frame?.id} />
      )}
      <div class="buttons">
        <button
          disabled={!canTurn}
          aria-label={strings.turnLeft}
          title={strings.turnLeft}
          onClick={() => turn(page, -90)}
        >
          ↺
        </button>
        <button
          disabled={!canTurn}
          aria-label={strings.turnRight}
          title={strings.turnRight}
          onClick={() => turn(page, 90)}
        >
          ↻
        </button>
        {(["crop", "split"] as const).map((tool) => (
          <button disabled={!canFrame(page, tool)} onClick={() => (dialog.value = tool)}>
            {strings[tool]}…
          </button>
        ))}
      </div>
    </div>
  );
}
