import * as vscode from 'vscode';
import type { RulerPlacement } from '../protocol';
import { showError } from '../shared/notify';
import { Queue } from '../shared/queue';
import type { Services } from '../shared/services';
import { Dock, RULER_VIEW_TYPE, rulerGroup } from './dock';
import { placementSetting } from './rulerSettings';

const PANEL_VIEW_ID = 'rulebar.rulerPanel';
/** Lets a resize or a burst of tab events finish first. */
const TIDY_DELAY_MS = 60;
/** VS Code revives a view at once after a reload, but never after the extension host alone restarts. */
const REVIVAL_MS = 2000;

/** Somewhere the ruler is shown. */
export interface Surface {
  placement: RulerPlacement;
  webview: vscode.Webview;
  isVisible(): boolean;
  onDidChangeVisibility: vscode.Event<unknown>;
  onDidDispose: vscode.Event<void>;
}

/** Shows and hides the ruler where `rulebar.ruler.placement` says. */
export class Placement {
  private readonly dock: Dock;
  private readonly queue = new Queue();
  private panel?: vscode.WebviewPanel;
  private view?: vscode.WebviewView;
  private viewHeightPx?: number;
  private tidyTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly services: Services,
    private readonly onSurface: (surface: Surface) => void,
  ) {
    this.dock = new Dock(services.editors);
    const revival = rulerGroup() && setTimeout(() => this.reviveOrphan(), REVIVAL_MS);
    services.context.subscriptions.push(
      { dispose: () => [revival, this.tidyTimer].forEach((timer) => clearTimeout(timer)) },
      vscode.window.registerWebviewPanelSerializer(RULER_VIEW_TYPE, {
        deserializeWebviewPanel: async (panel) => (this.panel ? panel.dispose() : this.adopt(panel)),
      }),
      vscode.window.registerWebviewViewProvider(PANEL_VIEW_ID, { resolveWebviewView: (view) => this.adoptView(view) }),
      vscode.window.tabGroups.onDidChangeTabGroups(
        ({ opened, closed }) => opened.length + closed.length > 0 && this.tidySoon(),
      ),
      vscode.window.tabGroups.onDidChangeTabs(({ opened }) => opened.length > 0 && this.tidySoon()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('rulebar.ruler.placement') && this.isShown) this.show().catch(showError);
      }),
    );
  }

  get isShown(): boolean {
    return this.panel !== undefined || this.view?.visible === true;
  }

  /** Leaves the focus in the text. */
  show(): Promise<void> {
    return this.queue.add(async () => {
      if (placementSetting() === 'panel') {
        await this.dock.close();
        if (this.view?.visible) return;
        await vscode.commands.executeCommand(`${PANEL_VIEW_ID}.focus`, { preserveFocus: true });
      } else if (this.panel) {
        if (!this.panel.visible) this.panel.reveal(undefined, true);
      } else {
        await this.closePanel();
        await this.dock.close();
        this.adopt(await this.dock.open());
      }
    });
  }

  hide(): Promise<void> {
    return this.queue.add(async () => {
      const hadFocus = this.panel?.active;
      await this.dock.close();
      await this.closePanel();
      if (hadFocus) await this.services.editors.focus();
    });
  }

  async focus(): Promise<void> {
    await this.show();
    if (this.panel) this.panel.reveal();
    else await vscode.commands.executeCommand(`${PANEL_VIEW_ID}.focus`);
  }

  didResize(heightPx: number): void {
    this.viewHeightPx = heightPx;
    this.tidySoon();
  }

  private attach(surface: Surface): void {
    const announce = (): void => {
      void vscode.commands.executeCommand('setContext', 'rulebar.rulerShown', this.isShown);
      // Else a change of the setting would take the view away before it could be moved, and leave the panel open.
      void vscode.commands.executeCommand('setContext', 'rulebar.rulerInPanel', this.view?.visible ?? false);
    };
    announce();
    surface.onDidDispose(announce);
    if (surface.placement === 'panel') surface.onDidChangeVisibility(announce);
    this.onSurface(surface);
  }

  private async closePanel(): Promise<void> {
    if (this.view?.visible) await vscode.commands.executeCommand('workbench.action.closePanel');
  }

  private reviveOrphan(): void {
    if (!this.panel && rulerGroup()) this.show().catch(showError);
  }

  private tidySoon(): void {
    if (!this.panel) return;
    clearTimeout(this.tidyTimer);
    this.tidyTimer = setTimeout(() => {
      // A height is true only just after it was reported.
      const heightPx = this.viewHeightPx;
      this.viewHeightPx = undefined;
      this.queue.add(() => this.dock.tidy(heightPx)).catch(showError);
    }, TIDY_DELAY_MS);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(this.services.context.extensionUri, 'media', `ruler-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    panel.onDidDispose(() => {
      if (this.panel === panel) this.panel = undefined;
      this.queue.add(() => this.dock.closeEmptyBand()).catch(showError);
    });
    this.attach({
      placement: 'above',
      webview: panel.webview,
      isVisible: () => panel.visible,
      onDidChangeVisibility: panel.onDidChangeViewState,
      onDidDispose: panel.onDidDispose,
    });
  }

  private adoptView(view: vscode.WebviewView): void {
    this.view = view;
    view.onDidDispose(() => (this.view = undefined));
    this.attach({
      placement: 'panel',
      webview: view.webview,
      isVisible: () => view.visible,
      onDidChangeVisibility: view.onDidChangeVisibility,
      onDidDispose: view.onDidDispose,
    });
  }
}
