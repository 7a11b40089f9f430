import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Point } from "../../../media/decode/crop-geometry.ts";
import type { Size } from "../../../media/picture.ts";
import { boxBetween, boxOf, clamp, cropOf, fitted, moved, resized, type Box } from "../../boxes.ts";
import { filled } from "../../strings/filled.ts";
import { Labelled } from "../dialogs/dialog.tsx";
import { bracketOf } from "../keyboard.ts";
import { strings } from "../settings.ts";

const MOST_DEGREES = 45;
const SIDES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y }))).filter(({ x, y }) => x !== 0 || y !== 0);
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export interface BoxEditorProps {
  url: string;
  size: Size;
  boxes: Signal<Box[]>;
  /** The place of the box that the keys and the numbers change. */
  active: Signal<number>;
  /** A crop has one box, which stays inside the picture. */
  isCrop?: boolean;
}

const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
const tilted = (box: Box, degrees: number): Box => ({ ...box, degrees: clamp(degrees, -MOST_DEGREES, MOST_DEGREES) });

/** A picture with boxes on it, which the pointer, the keys and five numbers can change. */
export function BoxEditor({ url, size, boxes, active, isCrop }: BoxEditorProps): VNode {
  const canvas = useRef<HTMLDivElement>(null);
  // A crop is kept at the size that it was given, so that it grows back when it is tilted less.
  const shown = boxes.value.map((box) => (isCrop ? fitted(box, size) : box));
  const put = (index: number, box: Box): void => void (boxes.value = boxes.value.toSpliced(index, 1, box));
  const focusActive = (): void => canvas.current?.querySelector<HTMLElement>(".active")?.focus();
  useLayoutEffect(focusActive, [boxes.value.length]);

  /** `dragged` gives the box from where the pointer went down and where it is. */
  const drag = (event: PointerEvent, index: number, dragged: (from: Point, to: Point) => Box | undefined): void => {
    const element = canvas.current;
    if (!element || event.button !== 0) return;
    event.stopPropagation();
    event.preventDefault();
    const { left, top, width } = element.getBoundingClientRect();
    const pointOf = ({ clientX, clientY }: PointerEvent): Point => ({
      x: ((clientX - left) * size.width) / width,
      y: ((clientY - top) * size.width) / width,
    });
    element.querySelectorAll<HTMLElement>(".box")[index]?.focus();
    element.setPointerCapture(event.pointerId);
    element.onlostpointercapture = () => (element.onpointermove = null);
    element.onpointermove = (move) => {
      const box = dragged(pointOf(event), pointOf(move));
      if (!box) return;
      put(index, box);
      active.value = index;
    };
  };
  const draw = (event: PointerEvent): void =>
    drag(event, isCrop ? 0 : shown.length, (from, to) => boxBetween(from, to, size));
  const distance = (from: Point, to: Point): Point => ({ x: to.x - from.x, y: to.y - from.y });

  const press = (event: KeyboardEvent, box: Box, index: number): void => {
    const fineness = (event.ctrlKey && !event.altKey) || event.metaKey ? 0.1 : 1;
    const arrow = ARROWS[event.key];
    const bracket = bracketOf(event, true);
    if (arrow) {
      const by = { x: (arrow.x * fineness * size.width) / 100, y: (arrow.y * fineness * size.height) / 100 };
      put(index, event.shiftKey ? resized(box, { x: 1, y: 1 }, by, size) : moved(box, by, size));
    } else if (bracket)
      put(index, tilted(boxes.value[index] ?? box, box.degrees + bracket * (fineness < 1 ? 0.1 : 0.5)));
    else if (event.key === "Enter") canvas.current?.closest("form")?.requestSubmit();
    else if (!isCrop && ["Delete", "Backspace"].includes(event.key)) removeBox(boxes, active);
    else return;
    event.preventDefault();
  };

  const drawBox = (box: Box, index: number): VNode => {
    // A box that fills the picture cannot move, so dragging in it starts a new one.
    const isWhole = box.width > size.width - 1 && box.height > size.height - 1;
    const turned = (_: Point, to: Point): Box =>
      tilted(boxes.value[index] ?? box, (Math.atan2(to.x - box.x, box.y - to.y) * 180) / Math.PI);
    return (
      <div
        class={index === active.value ? "box active" : "box"}
        role="group"
        tabIndex={0}
        aria-label={filled(strings.box, String(index + 1))}
        style={{
          left: percent(box.x - box.width / 2, size.width),
          top: percent(box.y - box.height / 2, size.height),
          width: percent(box.width, size.width),
          height: percent(box.height, size.height),
          rotate: `${box.degrees}deg`,
        }}
        onFocus={() => (active.value = index)}
        onKeyDown={(event) => press(event, box, index)}
        onPointerDown={(event) =>
          isWhole ? draw(event) : drag(event, index, (from, to) => moved(box, distance(from, to), size))
        }
      >
        {!isCrop && <b>{index + 1}</b>}
        {SIDES.map((side) => (
          <i
            style={{ left: percent(side.x + 1, 2), top: percent(side.y + 1, 2) }}
            onPointerDown={(event) => drag(event, index, (from, to) => resized(box, side, distance(from, to), size))}
          />
        ))}
        <i class="tilt" onPointerDown={(event) => drag(event, index, turned)} />
      </div>
    );
  };

  const box = shown[active.value];
  const crop = box && cropOf(box, size);
  const enter = (name: keyof typeof strings.edges, value: number): void => {
    if (!box || !crop || Number.isNaN(value)) return;
    if (name === "degrees") return put(active.value, tilted(boxes.value[active.value] ?? box, value));
    const changed = boxOf({ ...crop, [name]: clamp(value / 100, 0, 1) }, size);
    put(active.value, changed.width >= 1 && changed.height >= 1 ? changed : box);
  };
  return (
    <>
      <div class="glass">
        <div
          ref={canvas}
          class={isCrop ? "boxes crop" : "boxes"}
          style={{ "--shape": size.width / size.height }}
          onPointerDown={draw}
        >
          <img src={url} alt="" draggable={false} />
          {shown.map(drawBox)}
        </div>
      </div>
      <div class="edges">
        {(["left", "top", "right", "bottom", "degrees"] as const).map((name) => (
          <Labelled name={name} label={strings.edges[name]}>
            <input
              id={`dialog-${name}`}
              type="number"
              step="any"
              disabled={!crop}
              value={crop && Number((name === "degrees" ? crop[name] : crop[name] * 100).toFixed(2))}
              onChange={({ currentTarget }) => enter(name, currentTarget.valueAsNumber)}
            />
          </Labelled>
        ))}
      </div>
    </>
  );
}

export function removeBox(boxes: Signal<Box[]>, active: Signal<number>): void {
  boxes.value = boxes.value.toSpliced(active.value, 1);
  active.value = Math.max(0, active.value - 1);
}
