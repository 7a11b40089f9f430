import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LogPreview, ValueChange } from "../../protocol.ts";
import { filled } from "../../strings/filled.ts";
import { pictureUrl } from "../commands.ts";
import { usePage } from "../context.ts";
import { strings } from "../settings.ts";
import { Thumbnail } from "../thumbnail.tsx";

/** In a larger group, a row's list of frames is filled only when it is used. */
const MOST_LISTED = 100;

type OnPair = (row: string, frame: string) => void;

function Changes({ changes }: { changes: ValueChange[] }): VNode {
  if (changes.length === 0) return <small>{strings.noChanges}</small>;
  return (
    <ul>
      {changes.map(({ label, from, to }) => (
        <li>
          <small>{label}</small> {from && [<del>{from}</del>, " → "]}
          <ins>{to || strings.nothing}</ins>
        </li>
      ))}
    </ul>
  );
}

function Row({ row, onPair }: { row: LogPreview["rows"][number]; onPair: OnPair }): VNode {
  const page = usePage();
  const { group, byId } = page.table;
  const [isListed, setIsListed] = useState(byId.value.size <= MOST_LISTED);
  const frame = byId.value.get(row.frame ?? "");
  return (
    <tr>
      <th scope="row">
        {row.id} <small>{row.summary}</small>
      </th>
      <td>
        {frame && <Thumbnail url={pictureUrl(page, frame)} />}
        <select
          aria-label={filled(strings.pictureOfRow, row.id)}
          value={row.frame ?? ""}
          onFocus={() => setIsListed(true)}
          onChange={({ currentTarget }) => onPair(row.id, currentTarget.value)}
        >
          <option value="">{strings.leftOut}</option>
          {(isListed ? group.value.frames : frame ? [frame] : []).map(({ id, number }) => (
            <option value={id}>{number ? `${id} (№ ${number})` : id}</option>
          ))}
        </select>
      </td>
      <td>
        <Changes changes={row.changes} />
      </td>
    </tr>
  );
}

/** Each row of a log beside its picture, with what it would change. */
export function LogRows({ preview, onPair }: { preview: LogPreview; onPair: OnPair }): VNode {
  const { kind } = usePage().table.group.value;
  const { groupChanges, makesRoll, rows } = preview;
  return (
    <table class="log-rows">
      <thead>
        <tr>
          {Object.values(strings.logHeadings).map((heading) => (
            <th scope="col">{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {groupChanges.length > 0 && (
          <tr>
            <th scope="row" colSpan={2}>
              {strings.whole[makesRoll ? "roll" : kind]}
            </th>
            <td>
              <Changes changes={groupChanges} />
            </td>
          </tr>
        )}
        {rows.map((row) => (
          <Row key={row.id} row={row} onPair={onPair} />
        ))}
      </tbody>
    </table>
  );
}
