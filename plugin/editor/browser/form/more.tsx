import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { filled } from "../../strings/filled.ts";
import { usePage } from "../context.ts";
import { labels, strings } from "../settings.ts";
import { Field } from "./field.tsx";

/** A second one of these belongs among the frames, at a place that only the owner knows. */
const NEVER_ADDED = new Set(["load", "unload"]);
const LANGUAGE = "xml:lang";

/** An element of the DTD, at this path. */
interface Place {
  name: string;
  path: string;
}

const labelOf = (name: string): string => labels[name] ?? name;

/** Its content is drawn once it has been opened: the DTD has hundreds of paths, and some nest without end. */
export function Folded(props: { summary: string; class?: string; children: ComponentChildren }): VNode {
  const [wasOpened, setWasOpened] = useState(false);
  return (
    <details class={props.class} onToggle={() => setWasOpened(true)}>
      <summary>{props.summary}</summary>
      {wasOpened && props.children}
    </details>
  );
}

function Child({ name, path, label }: Place & { label: string }): VNode | null {
  const { elements, hiddenPaths } = usePage().table.settings;
  const { hasText, attributes = [] } = elements[name] ?? {};
  if (!hasText)
    return hiddenPaths.includes(path) ? null : (
      <Folded summary={label}>
        <MoreFields name={name} path={path} />
      </Folded>
    );
  const fields = attributes
    .filter((attribute) => attribute.name !== LANGUAGE || path.endsWith("]"))
    .map(({ name, choices }) => ({ field: `${path}/@${name}`, label: `${label} · ${labelOf(name)}`, choices }));
  const shown = [{ field: path, label }, ...fields].filter(({ field }) => !hiddenPaths.includes(field));
  return (
    <div class="row">
      {shown.map((props) => (
        <Field {...props} />
      ))}
    </div>
  );
}

/** The members that the selection has, and a button for one more. A list can have no gaps, so only for one. */
function List({ name, path }: Place): VNode {
  const { table } = usePage();
  const [asked, setAsked] = useState(1);
  const keys = [table.group.value, ...table.selection.value].flatMap(({ values }) => Object.keys(values));
  let used = 0;
  while (keys.some((key) => key.startsWith(`${path}[${used}]`))) used++;
  const length = Math.max(used, Math.min(asked, used + 1));
  return (
    <div>
      {Array.from({ length }, (_, index) => (
        <Child name={name} path={`${path}[${index}]`} label={`${labelOf(name)} ${index + 1}`} />
      ))}
      {!NEVER_ADDED.has(name) && (
        <button type="button" disabled={length > used} onClick={() => setAsked(used + 1)}>
          {filled(strings.add, labelOf(name))}
        </button>
      )}
    </div>
  );
}

/** Fields for all that the DTD allows in an element. */
export function MoreFields({ name, path }: Place): VNode {
  const { elements, hiddenPaths } = usePage().table.settings;
  const { attributes = [], children = [] } = elements[name] ?? {};
  // Most texts may name their language, and few do, so those fields are folded away together.
  const languages = children.filter(({ name, repeats }) => {
    const form = elements[name];
    return !repeats && form?.hasText && form.attributes.some((attribute) => attribute.name === LANGUAGE);
  });
  return (
    <>
      {children.map(({ name, repeats }) =>
        repeats ? (
          <List name={name} path={`${path}/${name}`} />
        ) : (
          <Child name={name} path={`${path}/${name}`} label={labelOf(name)} />
        ),
      )}
      {attributes
        .filter(({ name }) => !hiddenPaths.includes(`${path}/@${name}`))
        .map(({ name, choices }) => (
          <Field field={`${path}/@${name}`} label={labelOf(name)} choices={choices} />
        ))}
      {languages.length > 0 && (
        <Folded summary={labelOf(LANGUAGE)}>
          {languages.map(({ name }) => (
            <Field field={`${path}/${name}/@${LANGUAGE}`} label={`${labelOf(name)} · ${labelOf(LANGUAGE)}`} />
          ))}
        </Folded>
      )}
    </>
  );
}
