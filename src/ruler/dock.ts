import * as vscode from 'vscode';
import {
  type Grid,
  gridHeight,
  groupSpans,
  topBandHeight,
  withoutFirstGroup,
  withTopBand,
} from '../core/ruler/editorGrid';
import { type ActiveEditor, focusGroup, groupOf, isOwnTab } from '../shared/activeEditor';
import { roundTrip } from '../shared/roundTrip';

export const RULER_VIEW_TYPE = 'rulebar.ruler';

const VIEW_HEIGHT_PX = 56;
const USUAL_TAB_BAR_PX = 35;
/** At VS Code's minimum of 70, a group would expand whenever it is activated. */
const MIN_GROUP_PX = 72;
/** A group no taller than this is slim enough, whatever its tab bar. */
const MAX_TAB_BAR_PX = 80;

/** For this long after the band is resized, the view may still report an earlier height. */
export const SETTLE_MS = 400;

const run = vscode.commands.executeCommand;

export function readGrid(): Thenable<Grid> {
  return run<Grid>('vscode.getEditorLayout');
}

function isRulerTab(tab: vscode.Tab): boolean {
  return isOwnTab(tab, RULER_VIEW_TYPE);
}

export function rulerGroup(): vscode.TabGroup | undefined {
  return vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(isRulerTab));
}

/** The only group cannot close. If that was the ruler's, its lock would send every file to a new group beside it. */
async function unlockLastGroup(): Promise<void> {
  const [only, ...others] = vscode.window.tabGroups.all;
  if (others.length === 0 && only?.tabs.length === 0) await run('workbench.action.unlockEditorGroup');
}

/** The ruler's slim locked group above the editors. Its steps must not overlap: the caller runs one at a time. */
export class Dock {
  /** Another group has been moved in front of the ruler's. If the person moves the ruler itself, it stays. */
  wasPushedAside = false;
  private groupHeightPx = VIEW_HEIGHT_PX + USUAL_TAB_BAR_PX;
  private isMeasured = false;
  private arrangedAt = 0;

  constructor(private readonly editors: ActiveEditor) {}

  /** Only a new group can mend this without changing the order of the person's tabs or groups. */
  get isUprooted(): boolean {
    const group = rulerGroup();
    const isJoined = vscode.window.tabGroups.all.length === 1 && (group?.tabs.length ?? 0) > 1;
    return isJoined || (this.wasPushedAside && group !== undefined && group.viewColumn !== 1);
  }

  /** In place of the ruler's group, if there is one. */
  async open(): Promise<vscode.WebviewPanel> {
    const { wasPushedAside } = this;
    await this.close();
    // The group that took the band's place has its height too.
    if (wasPushedAside) await run('workbench.action.evenEditorWidths');
    await roundTrip();
    const activeColumn = vscode.window.tabGroups.activeTabGroup.viewColumn;
    await focusGroup(1);
    const before = await readGrid();
    await run('workbench.action.newGroupAbove');
    await this.arrange(before, await readGrid());
    await run('workbench.action.lockEditorGroup');
    // A view that is given the focus takes it again once it has loaded, so it must never have it.
    const place = { viewColumn: vscode.ViewColumn.One, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel(RULER_VIEW_TYPE, 'Ruler', place, { retainContextWhenHidden: true });
    await roundTrip();
    // Close All Editors and its kin spare a pinned tab.
    if (rulerGroup()?.isActive) await run('workbench.action.pinEditor');
    await focusGroup(Math.min(activeColumn + 1, vscode.window.tabGroups.all.length));
    await roundTrip();
    return panel;
  }

  /** Closes the ruler's tab and group, and gives the space back to the others in proportion. */
  async close(): Promise<void> {
    const group = rulerGroup();
    if (!group) return;
    const grid = await readGrid();
    const isAlone = group.tabs.length === 1;
    const groupCount = vscode.window.tabGroups.all.length;
    const wasOnTop = group.viewColumn === 1 && groupSpans(grid).length === groupCount;
    if (isAlone) await vscode.window.tabGroups.close(group, true);
    else await vscode.window.tabGroups.close(group.tabs.filter(isRulerTab), true);
    if (isAlone && wasOnTop && groupCount > 2) await run('vscode.setEditorLayout', withoutFirstGroup(grid));
    if (groupCount === 1) await run('workbench.action.unlockEditorGroup');
    else await unlockLastGroup();
  }

  async passFocusOn(): Promise<void> {
    await this.tidy(undefined);
    await roundTrip();
    const { all, activeTabGroup } = vscode.window.tabGroups;
    if (activeTabGroup === rulerGroup() && activeTabGroup.viewColumn === 1 && all.length > 1)
      await focusGroup(Math.min(this.homeColumn(), all.length));
  }

  /** After the person has closed the tab, VS Code may keep the group, by a setting. */
  async closeEmptyBand(): Promise<void> {
    const first = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn === 1);
    const heightPx = topBandHeight(await readGrid()) ?? Infinity;
    if (first?.tabs.length === 0 && heightPx <= VIEW_HEIGHT_PX + MAX_TAB_BAR_PX)
      await vscode.window.tabGroups.close(first, true);
    await unlockLastGroup();
  }

  /** Sends on files that opened in the ruler's group, and keeps it a slim band unless it was moved elsewhere. */
  async tidy(viewHeightPx: number | undefined): Promise<void> {
    const grid = await readGrid();
    // Asked only now, since groups may have been joined or moved meanwhile.
    if (rulerGroup()?.viewColumn !== 1 || this.isUprooted) return;
    await this.keepSlim(grid, viewHeightPx);
    if (!this.isUprooted) await this.sendOnStrays();
  }

  private async keepSlim(grid: Grid, viewHeightPx: number | undefined): Promise<void> {
    const groupCount = groupSpans(grid).length;
    // Then this is the grid of a floating window.
    if (vscode.window.tabGroups.activeTabGroup.viewColumn > groupCount) return;
    const bandPx = topBandHeight(grid);
    if (bandPx !== undefined && viewHeightPx !== undefined) this.measureTabBar(bandPx, viewHeightPx);
    if (bandPx !== undefined && this.isSlim(bandPx)) return;
    // When the last editor has closed, this gains an empty group for the next file to open in.
    const rest = withoutFirstGroup(grid);
    if (gridHeight(grid) === undefined) {
      // A row does not state its height, but a stack does.
      await run('vscode.setEditorLayout', withTopBand(rest, 1, 2));
      grid = await readGrid();
    }
    await this.arrange(rest, grid);
  }

  private isSlim(bandPx: number): boolean {
    return Math.abs(bandPx - this.groupHeightPx) <= 1;
  }

  /** Only from a band at rest: heights of two different moments would set it swinging. */
  private measureTabBar(bandPx: number, viewHeightPx: number): void {
    const tabBarPx = bandPx - viewHeightPx;
    const isAtRest = !this.isMeasured || (this.isSlim(bandPx) && Date.now() - this.arrangedAt >= SETTLE_MS);
    if (!isAtRest || tabBarPx < 0 || tabBarPx > MAX_TAB_BAR_PX) return;
    this.groupHeightPx = Math.max(MIN_GROUP_PX, VIEW_HEIGHT_PX + tabBarPx);
    this.isMeasured = true;
  }

  private async arrange(below: Grid, current: Grid): Promise<void> {
    const heightPx = gridHeight(current) ?? 0;
    const wanted = withTopBand(below, this.groupHeightPx, heightPx);
    // A grid for another number of groups, made before one opened or closed, would add or merge groups.
    const isCurrent = groupSpans(wanted).length === Math.max(2, groupSpans(current).length);
    if (!isCurrent || heightPx < 2 * this.groupHeightPx) return;
    await run('vscode.setEditorLayout', wanted);
    this.arrangedAt = Date.now();
  }

  private async sendOnStrays(): Promise<void> {
    const strayCount = (rulerGroup()?.tabs.length ?? 1) - 1;
    for (let moved = 0; moved < strayCount; moved++) {
      const home = this.homeColumn();
      await focusGroup(1);
      if (rulerGroup()?.tabs.some((tab) => tab.isActive && isRulerTab(tab)))
        await run('workbench.action.nextEditorInGroup');
      await run('moveActiveEditor', { to: 'position', by: 'group', value: home });
    }
  }

  private homeColumn(): number {
    const { current } = this.editors;
    return Math.max(2, (current && groupOf(current)?.viewColumn) ?? 2);
  }
}
