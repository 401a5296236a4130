import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** The view's fixed frame. It runs one script and loads one style sheet, and nothing else. */
export function pageHtml(webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const addressOf = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${addressOf('view.css')}">
    <title>Preorders</title>
  </head>
  <body>
    <header>
      <h1 id="label"></h1>
      <p id="summary" role="status"></p>
      <button id="pin" type="button" aria-pressed="false" title="Stay on this query when the cursor leaves it">Pin</button>
    </header>
    <p id="outdated" role="status" hidden><strong>Outdated:</strong> the result from before your edits</p>
    <nav id="failure" aria-label="Failure" hidden>
      <select id="failures" aria-label="Failure"></select>
      <div id="tabs" role="tablist">
        <button id="run-tab" type="button" role="tab">Run</button>
        <button id="preorders-tab" type="button" role="tab"></button>
      </div>
    </nav>
    <nav id="run" aria-label="Run" hidden>
      <div id="reason"></div>
      <div class="controls">
        <button id="first-step" type="button">Start</button>
        <button id="previous-step" type="button" title="Shift+F9">Back</button>
        <button id="next-step" type="button" title="F9">Step</button>
        <button id="last-step" type="button">Failure</button>
        <span id="position" role="status"></span>
      </div>
      <ul id="steps" role="listbox" tabindex="0" aria-label="Steps of the run"></ul>
    </nav>
    <nav id="listing" aria-label="Preorders" hidden>
      <div id="filters" class="controls">
        <input id="filter" type="search" placeholder="Filter by order or reason" aria-label="Filter by order or reason">
        <label><input id="failing-only" type="checkbox"> Failing only</label>
      </div>
      <ul id="preorders" role="listbox" tabindex="0" aria-label="Preorders, failing ones first"></ul>
      <div id="rest" class="controls">
        <span id="count" role="status"></span>
        <button id="more" type="button">List more</button>
      </div>
    </nav>
    <main id="detail"></main>
    <script nonce="${nonce}" src="${addressOf('view.js')}"></script>
  </body>
</html>`;
}
