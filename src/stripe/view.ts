import * as vscode from 'vscode';
import { isEntry } from '../core/stripe/listing';
import { summarise } from '../core/stripe/summary';
import { onDidChangeStripeSetting } from '../markers/documents';
import { stripeIntents, type StripeIntent, type StripeMessage, type StripeState } from '../protocol/stripe';
import { BETWEEN_EDITORS_MS } from '../shared/activeEditor';
import { showError } from '../shared/notify';
import { runSliced } from '../shared/slices';
import { WebviewChannel } from '../shared/webviewChannel';
import { explainAbsence } from './absence';
import { act } from './intents';
import type { StripeParts } from './parts';
import { Presenter } from './presenter';

/** While marks keep coming, the view is redrawn this often. After a keystroke, the editor gets to paint first. */
const REFRESH_GAP_MS = 100;
const AFTER_EDIT_MS = 120;
/** Time for the sources to read a file of the usual size, so that it does not show empty first. */
const FIRST_MARKS_MS = 25;

/** The host's side of the stripe's webview. It listens to nothing while the view is hidden. */
export class StripeView implements vscode.Disposable {
  presenter: Presenter | undefined;
  private readonly channel: WebviewChannel<StripeMessage, StripeIntent>;
  private readonly visibility: vscode.Disposable;
  private listening: vscode.Disposable | undefined;
  /** Each part of the state as the view has it, as JSON. */
  private sent = new Map<string, string>();
  private heard = 0;
  private heightPx = 0;
  private rows = { first: 0, count: 0 };
  private showsSession = false;
  private wantedFocus: 'list' | 'search' | undefined;

  private timer: ReturnType<typeof setTimeout> | undefined;
  private refreshing: vscode.CancellationTokenSource | undefined;
  private isStale = false;
  private notBefore = 0;

  constructor(
    private readonly view: vscode.WebviewView,
    extensionUri: vscode.Uri,
    private readonly parts: StripeParts,
    private readonly onLoad: () => void,
  ) {
    const onIntent = (intent: StripeIntent): Promise<void> => this.receive(intent);
    this.channel = new WebviewChannel(view.webview, extensionUri, {
      view: 'stripe',
      title: 'Markers',
      intents: stripeIntents,
      onIntent,
    });
    this.visibility = view.onDidChangeVisibility(() => !view.visible && this.stop());
  }

  /** Once the view shows the active file, whose list replaces that of the file before. */
  focus(part: 'list' | 'search'): void {
    this.wantedFocus = this.showsSession ? undefined : part;
    if (this.showsSession) this.channel.post({ type: 'focus', part });
  }

  dispose(): void {
    this.stop();
    this.visibility.dispose();
    this.channel.dispose();
  }

  private start(): void {
    const { markers, preferences, searches, editors, caret } = this.parts;
    const refresh = (): void => this.refreshSoon();
    const followEditor = ({ textEditor }: { textEditor: vscode.TextEditor }): void => {
      // After an edit the refresh that is due brings the caret with it.
      if (textEditor === this.presenter?.editor && !this.isStale) this.send({ viewport: this.presenter.viewport() });
    };
    this.sent.clear();
    this.showsSession = false;
    this.listening ??= vscode.Disposable.from(
      markers.onDidChange((cause) => {
        if (cause === 'session') this.followSession();
        if (cause === 'edit') this.notBefore = Date.now() + AFTER_EDIT_MS;
        refresh();
      }),
      editors.onDidChange(refresh),
      preferences.onDidChange(refresh),
      searches.onDidChange(refresh),
      onDidChangeStripeSetting('unlistedKinds', refresh),
      vscode.window.tabGroups.onDidChangeTabs(() => !this.presenter && refresh()),
      vscode.window.onDidChangeTextEditorSelection(followEditor),
      vscode.window.onDidChangeTextEditorVisibleRanges(followEditor),
      caret.onDidLand((entry) => {
        const list = this.presenter?.list;
        if (list && !(isEntry(list.focused) && list.focused.mark === entry.mark))
          void runSliced(list.pick(entry, 'only'));
        this.sendRows();
      }),
    );
    markers.setShown(true);
    this.followSession();
    this.refreshSoon();
  }

  private stop(): void {
    if (!this.listening) return;
    this.listening.dispose();
    this.listening = this.wantedFocus = undefined;
    this.parts.markers.setShown(false);
    this.followSession();
    this.cancelRefresh();
  }

  private followSession(): void {
    const { session } = this.parts.markers;
    if (session === this.presenter?.session) return;
    this.cancelRefresh();
    this.presenter = session && new Presenter(session, this.parts);
    this.notBefore = Date.now() + (session ? FIRST_MARKS_MS : BETWEEN_EDITORS_MS);
  }

  private cancelRefresh(): void {
    this.refreshing?.cancel();
    clearTimeout(this.timer);
    this.refreshing = this.timer = undefined;
    this.showsSession = false;
  }

  private refreshSoon(): void {
    this.isStale = true;
    if (this.timer !== undefined || this.refreshing || !this.listening) return;
    this.timer = setTimeout(() => void this.refresh(), Math.max(0, this.notBefore - Date.now()));
  }

  private async refresh(): Promise<void> {
    const cancellation = (this.refreshing = new vscode.CancellationTokenSource());
    this.timer = undefined;
    this.isStale = false;
    try {
      const state = await this.fileState(cancellation.token);
      const { preferences, searches } = this.parts;
      const search = { query: searches.query, error: searches.error, pins: searches.pins };
      if (cancellation.token.isCancellationRequested) return;
      this.send({ ...state, search, preferences: preferences.current, heard: this.heard });
      this.showsSession = true;
      if (this.wantedFocus) this.focus(this.wantedFocus);
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      showError(error);
    } finally {
      cancellation.dispose();
    }
    this.refreshing = undefined;
    this.notBefore = Math.max(this.notBefore, Date.now() + REFRESH_GAP_MS);
    if (this.isStale) this.refreshSoon();
  }

  private async fileState(
    token: vscode.CancellationToken,
  ): Promise<Omit<StripeState, 'search' | 'preferences' | 'heard'>> {
    const { presenter } = this;
    if (presenter) {
      const marks = await runSliced(presenter.refresh(this.heightPx), token);
      const list = presenter.list.window(this.rows.first, this.rows.count);
      return { ...marks, list, file: { document: presenter.id }, viewport: presenter.viewport() };
    }
    return {
      file: { absence: await explainAbsence() },
      picture: { scale: { lineCount: 0, heightPx: 1 }, tracks: [] },
      viewport: { caretLine: -1, caretRow: -1, visible: [] },
      summary: summarise([], [], []),
      notices: [],
      list: { size: 0, first: 0, rows: [], focus: -1, revealCount: 0 },
    };
  }

  private send(state: Partial<StripeState>): void {
    const changes = Object.entries(state).filter(([part, value]) => {
      const json = JSON.stringify(value);
      return this.sent.get(part) !== json && this.sent.set(part, json);
    });
    if (changes.length > 0) this.channel.post({ type: 'state', changes: Object.fromEntries(changes) });
  }

  private sendRows(): void {
    if (this.presenter && this.showsSession)
      this.send({ list: this.presenter.list.window(this.rows.first, this.rows.count) });
  }

  private async receive(intent: StripeIntent): Promise<void> {
    const { parts, presenter } = this;
    if ('serial' in intent) this.heard = intent.serial;
    switch (intent.type) {
      case 'ready':
        this.heard = 0;
        this.onLoad();
        return this.view.visible ? this.start() : undefined;
      case 'resize':
        this.heightPx = intent.heightPx;
        return this.refreshSoon();
      case 'wantRows':
        this.rows = intent;
        return this.sendRows();
      case 'prefer':
        return parts.preferences.update(intent.changes);
      case 'search':
        return parts.searches.search(intent.query);
      case 'pin':
        return parts.searches.pin();
      case 'unpin':
        return parts.searches.unpin(intent.pattern);
      case 'recolorPin':
        return parts.searches.recolor(intent.pattern);
      case 'keepPin':
        return parts.searches.keep(intent.pattern);
      case 'leave':
        return parts.editors.focus();
    }
    const editor = presenter?.editor;
    if (!presenter || !editor || intent.document !== presenter.id) return;
    if (intent.type === 'hover')
      return this.channel.post({ type: 'tooltip', tooltip: presenter.tooltip(intent, editor) });
    await act(intent, presenter, editor, parts);
    if (intent.type === 'drag' || intent.type === 'wheel') return;
    this.sendRows();
    // A group may have been folded.
    if (parts.preferences.current.groupByCode) this.refreshSoon();
  }
}
