import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { FrameView } from "../protocol.ts";
import { isPrivate, pictureUrl } from "./commands.ts";
import { usePage } from "./context.ts";
import { focusStrip } from "./focus.ts";
import { strings } from "./settings.ts";
import { Thumbnail } from "./thumbnail.tsx";

interface CellProps {
  frame: FrameView;
  neighbour: string;
  url?: string;
  mark?: string;
  isSelected: boolean;
  isCurrent: boolean;
}

/** A name that does not fit loses the end that it shares with its neighbour. A lab's names differ in their last digits. */
function differsLate(id: string, neighbour: string): boolean {
  const shared = id.split("").findIndex((character, index) => character !== neighbour[index]);
  return shared < 0 || shared >= id.length / 2;
}

function Cell(props: CellProps): VNode {
  const { table } = usePage();
  const { frame, neighbour, url, mark, isSelected, isCurrent } = props;
  const { id, number, values } = frame;
  const go = ({ shiftKey, ctrlKey, metaKey }: MouseEvent): void =>
    table.go(id, shiftKey ? "range" : ctrlKey || metaKey ? "toggle" : "only");
  const parts = {
    number: number && `№ ${number}`,
    score: values.score && `★ ${values.score.text}`,
    caption: values.caption?.text,
    mark,
  };
  // A folder may have thousands of cells, and a keystroke changes one or two.
  return useMemo(
    () => (
      <div
        role="option"
        class={mark && "held-back"}
        aria-selected={isSelected}
        tabIndex={isCurrent ? 0 : -1}
        onClick={go}
      >
        <Thumbnail url={url} />
        <span class="label">
          <span class="id" title={id} dir={differsLate(id, neighbour) ? "rtl" : "ltr"}>
            <bdi>{id}</bdi>
          </span>{" "}
          {Object.entries(parts).map(([name, text]) => text && [<span class={name}>{text}</span>, " "])}
        </span>
      </div>
    ),
    Object.values(props),
  );
}

/** All the frames of the group, as a list box. */
export function Strip(): VNode {
  const page = usePage();
  const { group, current, selected } = page.table;
  const { frames } = group.value;
  const strip = useRef<HTMLDivElement>(null);
  const hadFocus = strip.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const option = strip.current?.querySelector("[tabindex='0']");
    if (!strip.current || !option) return;
    // Scrolling only the strip: on a phone the page itself must stay at the field that is being typed in.
    const box = strip.current.getBoundingClientRect();
    const own = option.getBoundingClientRect();
    strip.current.scrollTop += Math.min(0, own.top - box.top - 8) + Math.max(0, own.bottom - box.bottom + 8);
  }, [current.value?.id]);
  useLayoutEffect(() => {
    if (hadFocus) focusStrip();
  });
  return (
    <div ref={strip} class="strip" role="listbox" aria-multiselectable aria-label={strings.allFrames}>
      {frames.map((frame, index) => (
        <Cell
          key={frame.id}
          frame={frame}
          neighbour={(frames[index - 1] ?? frames[index + 1] ?? frame).id}
          url={pictureUrl(page, frame)}
          mark={isPrivate(frame, page) ? strings.private : frame.heldBack[0] && strings.notOnSite}
          isSelected={selected.value.has(frame.id)}
          isCurrent={frame === current.value}
        />
      ))}
    </div>
  );
}
