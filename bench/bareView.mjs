import { wb } from './workbench.mjs';

const HTML = `<body data-view="bare">
<div data-part="caret" style="position: absolute; width: 2px; height: 20px; background: red"></div>
<canvas width="8" height="100"></canvas>
<script>
const api = acquireVsCodeApi();
const pen = document.querySelector('canvas').getContext('2d');
onmessage = ({ data: { column, count } }) => {
  if (column !== undefined) document.querySelector('div').style.left = column * 8 + 'px';
  else if (count !== undefined) pen[count > 0 ? 'fillRect' : 'clearRect'](0, 0, 8, 100);
  else api.postMessage(0);
};
</script>`;

/**
 * Opens a webview that does the least that any extension could: it answers a message, and once `follow` has been
 * called it moves a line with the caret, or fills a box when there are diagnostics.
 */
export async function openBareView() {
  await wb.host(async (vscode, html, shared) => {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel('bench', 'Bare', place, { enableScripts: true });
    const { webview } = panel;
    webview.html = html;
    const roundTrip = () =>
      new Promise((resolve) => {
        const start = performance.now();
        const listener = webview.onDidReceiveMessage(() => (listener.dispose(), resolve(performance.now() - start)));
        webview.postMessage({});
      });
    const follow = () =>
      listeners.push(
        vscode.window.onDidChangeTextEditorSelection(({ selections }) =>
          webview.postMessage({ column: selections[0].active.character }),
        ),
        vscode.languages.onDidChangeDiagnostics(({ uris }) =>
          webview.postMessage({ count: vscode.languages.getDiagnostics(uris[0]).length }),
        ),
      );
    const listeners = [];
    const close = () => vscode.Disposable.from(panel, ...listeners).dispose();
    shared.disposables.push({ dispose: close });
    shared.bareView = { roundTrip, follow, close };
    await roundTrip();
  }, HTML);
  const call = (name) => () => wb.host((_, name, shared) => shared.bareView[name](), name);
  return { frame: await wb.view('bare'), roundTrip: call('roundTrip'), follow: call('follow'), close: call('close') };
}
