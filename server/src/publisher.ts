// The one place that tells the editor what is current. It derives everything afresh from the present text and what is
// known about its queries, and sends what differs from the last time.

import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import { diagnosticsOf } from './answers/diagnostics.js';
import { pathOf } from './answers/run-marks.js';
import { fileStatus, queryStatus } from './answers/status.js';
import { assess, isSameAssessment, isSettled, type Assessment } from './checking/assessment.js';
import { Pace } from './pace.js';
import {
  HighlightNotification,
  StatusNotification,
  ViewNotification,
  type FileStatus,
  type Highlights,
  type QueryStatus,
} from './protocol.js';
import type { Session } from './session.js';
import { Throttle } from './throttle.js';
import { highlightsOf } from './viewing/highlights.js';
import { View, type ViewContent } from './viewing/view.js';
import type { Entry, File } from './workspace/file.js';
import type { FileEvent } from './workspace/workspace.js';

export class Publisher {
  /** Files that were checked without being open, and so have diagnostics too. */
  private readonly checked = new Set<string>();
  private reportsAllFiles = false;
  private readonly reports = new WeakMap<Entry, EntryReport>();
  private readonly view: View;

  /** `undefined` where something was sent that the editor may have dropped. */
  private readonly sentDiagnostics = new Map<string, Omit<PublishDiagnosticsParams, 'uri'> | undefined>();
  private readonly sentStatuses = new Map<string, FileStatus | undefined>();
  private sentView: ViewContent | undefined;
  private sentHighlights: Highlights | undefined;

  private readonly pace = new Pace();
  private readonly publishing = new Throttle(
    () => this.pace.intervalMs,
    () => this.publish(),
  );
  private readonly refreshing = new Throttle(
    () => REFRESH_INTERVAL_MS,
    () => this.session.editor.refresh(),
  );

  constructor(private readonly session: Session) {
    const { configuration, scheduler, workspace } = session;
    this.view = new View(session, () => this.publishing.hurry());
    workspace.onSettled(() => this.publishing.hurry());
    workspace.onFileEvent((event) => this.follow(event));
    configuration.onChange(() => this.publishing.hurry());
    scheduler.onChange((what) => {
      if (scheduler.isIdle) this.pace.restart();
      if (scheduler.isIdle || (what === 'verdicts' && scheduler.undecided === 0)) this.publishing.hurry();
      else this.publishing.request();
    });
  }

  includeChecked(uri: string): void {
    this.checked.add(uri);
    this.pace.restart();
  }

  includeAllFiles(): void {
    this.reportsAllFiles = true;
  }

  statusOf(file: File): FileStatus {
    const queries = file.entries.map((entry) => this.reportOf(file, entry).status);
    return fileStatus(this.session.editor.spell(file.uri), file.version, queries);
  }

  /** `reveal` opens the view. While the text is being read this does nothing, and is called again afterwards. */
  publish(reveal = false): void {
    const { editor, folders, scheduler, workspace } = this.session;
    if (!workspace.isSettled) return;
    if (reveal) this.pace.restart();
    const checked = [...this.checked].map((uri) => workspace.bufferOf(uri) ?? uri);
    const diagnosed = workspace.filesOf(new Set([...workspace.openUris(), ...checked]));
    const reported = [...new Set([...diagnosed, ...workspace.filesOf(this.reportsAllFiles ? folders.members() : [])])];
    this.publishDiagnostics(diagnosed);
    if (editor.extended) {
      this.publishStatuses(reported);
      this.publishFocus(reveal);
    }
    this.pace.endRound();
    this.refreshing.request();
    scheduler.trim(reported);
  }

  private follow({ kind, uri }: FileEvent): void {
    this.pace.restart();
    if (kind === 'closed') this.checked.delete(uri);
    if (kind !== 'opened') return;
    // An editor drops what it shows in a buffer that it closes, even if it opens the same text again at once.
    for (const sent of [this.sentDiagnostics, this.sentStatuses]) if (sent.has(uri)) sent.set(uri, undefined);
  }

  private publishDiagnostics(files: readonly File[]): void {
    const { connection, editor } = this.session;
    for (const uri of takeAbsent(this.sentDiagnostics, files)) {
      void connection.sendDiagnostics({ uri: editor.spell(uri), diagnostics: [] });
    }
    for (const file of files) {
      const results = file.entries.flatMap((entry) => this.reportOf(file, entry).diagnostics);
      const content = { version: file.version, diagnostics: [...file.problems, ...results] };
      if (isDeepStrictEqual(this.sentDiagnostics.get(file.uri), content)) continue;
      this.sentDiagnostics.set(file.uri, content);
      void connection.sendDiagnostics({ uri: editor.spell(file.uri), ...content });
    }
  }

  private publishStatuses(files: readonly File[]): void {
    const { connection, editor } = this.session;
    for (const uri of takeAbsent(this.sentStatuses, files)) {
      void connection.sendNotification(StatusNotification, fileStatus(editor.spell(uri), undefined, []));
    }
    for (const file of files) {
      const status = this.statusOf(file);
      if (isDeepStrictEqual(this.sentStatuses.get(file.uri), status)) continue;
      this.sentStatuses.set(file.uri, status);
      void connection.sendNotification(StatusNotification, status);
    }
  }

  private publishFocus(reveal: boolean): void {
    const { connection, editor, focus } = this.session;
    const framed = highlightsOf(focus);
    const highlights = framed
      ? { ...framed, uri: editor.spell(framed.uri) }
      : this.sentHighlights && { ...this.sentHighlights, fault: [], faced: [] };
    if (highlights && !isDeepStrictEqual(this.sentHighlights, highlights)) {
      void connection.sendNotification(HighlightNotification, highlights);
    }
    this.sentHighlights = highlights;

    const content = this.view.content();
    if (content && (reveal || !isDeepStrictEqual(this.sentView, content))) {
      void connection.sendNotification(ViewNotification, { ...content, reveal });
    }
    this.sentView = content;
  }

  private reportOf(file: File, entry: Entry): EntryReport {
    const assessment = assess(entry, this.session.scheduler);
    const last = this.reports.get(entry);
    const shown = this.shownOf(file, assessment);
    if (last && isSameAssessment(last.assessment, assessment) && last.shown.every((one, index) => one === shown[index]))
      return last;
    this.pace.noteChange(file);
    const diagnostics = isSettled(assessment) ? diagnosticsOf(this.session, file, assessment) : [];
    const status = queryStatus(file, assessment, diagnostics, pathOf(this.session, file, assessment));
    const report = { assessment, shown, diagnostics, status };
    this.reports.set(entry, report);
    return report;
  }

  /** The user's choices that a report depends on. */
  private shownOf(file: File, assessment: Assessment): unknown[] {
    const { focus } = this.session;
    if (!assessment.verification) return [assessment.result && focus.selectionOf(assessment).shown];
    const { failure, shownObligation } = focus.failureOf(assessment) ?? {};
    const { shown, place } = shownObligation ? focus.selectionOf(shownObligation) : {};
    return [failure, shown, place, failure && focus.within(file)?.entry === assessment.entry];
  }
}

/** VS Code asks for lenses only once the requests to do so have paused for about this long. */
const REFRESH_INTERVAL_MS = 300;

interface EntryReport {
  readonly assessment: Assessment;
  readonly shown: readonly unknown[];
  readonly diagnostics: readonly Diagnostic[];
  readonly status: QueryStatus;
}

/** Removes the URIs that none of the files has, and returns them. */
function takeAbsent(sent: Map<string, unknown>, files: readonly File[]): string[] {
  const present = new Set(files.map(({ uri }) => uri));
  return [...sent.keys()].filter((uri) => !present.has(uri) && sent.delete(uri));
}
