import { signal, type Signal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { TableSettings } from "../protocol.ts";
import { Saver } from "./saving/saver.ts";
import { Table } from "./table.ts";

export type DialogName = "roll" | "log" | "keys" | "crop" | "split";

/** All that the parts of a group's page share. */
export interface Page {
  table: Table;
  saver: Saver;
  dialog: Signal<DialogName | undefined>;
  showsMap: Signal<boolean>;
}

export function newPage(settings: TableSettings, frame?: string): Page {
  const table = new Table(settings, frame);
  return { table, saver: new Saver(table), dialog: signal(), showsMap: signal(false) };
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error("This part belongs on a group's page.");
  return page;
}
