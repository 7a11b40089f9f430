// For the few pages that sum up the archive, such as the home page. Their whole view is their input.
import type { Page } from "../site.ts";
import type { Chrome } from "../views/chrome.ts";
import { job, type Job, type Maker } from "./job.ts";

export const wholeView: Maker<Omit<Chrome, "text">> = {
  name: "wholeView",
  needs: "records",
  make:
    (view, _, { words }) =>
    () => ({ ...view, text: words.labels }),
};

export function wholeViewJob(page: Page<Chrome>): Job {
  return job(wholeView, { layout: page.layout, urls: [page.url] }, () => {
    const { text, ...data } = page.view();
    return { data };
  });
}
