import { render } from "preact";
import { GroupsPage } from "./groups-page.tsx";
import { settings, strings } from "./settings.ts";
import { showTable } from "./table-page.tsx";

if (settings.page === "table") showTable(settings);
else if (settings.page === "groups") render(<GroupsPage {...settings} />, document.body);
else
  render(
    <main class="page">
      <h1>{strings.problems}</h1>
      <p>{strings.problemsHelp}</p>
      <pre lang="en">{settings.report}</pre>
    </main>,
    document.body,
  );
