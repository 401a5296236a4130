// What the server offers beyond plain LSP. The extension imports this file, so it holds only types and names.

import {
  NotificationType,
  NotificationType0,
  RequestType,
  RequestType0,
  type Position,
  type Range,
} from 'vscode-languageserver-protocol';
import type { Part, Verdict } from '#logic';
import type { CauseRow, PreorderRow, StepRow, Theme } from '#report';

// Settings

export const SETTINGS_SECTION = 'slah';

export interface Settings {
  /** `save` also checks a file as it opens. A buffer that has no file is checked as it changes, unless `manual`. */
  readonly checkOn: 'save' | 'change' | 'manual';
  /** Seconds for each query. */
  readonly timeout: number;
  /** How many preorders to list for each entailment, and how many "list more" adds. 0 lists none unasked. */
  readonly preorderLimit: number;
  readonly crossCheck: boolean;
  readonly inlayHints: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  checkOn: 'save',
  timeout: 10,
  preorderLimit: 50,
  crossCheck: false,
  inlayHints: true,
};

export interface InitializationOptions {
  /** The client's configuration, where it has one, takes precedence. */
  readonly settings?: Partial<Settings>;
  /** The client handles this file's notifications, and follows command links in hovers. */
  readonly extended?: boolean;
  readonly theme?: Theme;
}

/** From the client. Hovers have a drawing once the server knows the theme. */
export const ThemeNotification = new NotificationType<{ readonly theme: Theme }>('slah/theme');

// Commands, for `workspace/executeCommand`

export const COMMANDS = {
  /** Takes a `Target`; without one, checks the workspace. Answers once the verdicts are in. */
  check: 'slah.server.check',
  /** Takes nothing. Abandons the verdicts and listings in progress. */
  stop: 'slah.server.stop',
  /** Takes a `PreorderTarget`. All that shows a model switches to that preorder's, and the editor goes to its fault. */
  goToPreorder: 'slah.server.goToPreorder',
  /** Take a `Target`. They go on into the file's other queries, and wrap around. */
  nextFailingPreorder: 'slah.server.nextFailingPreorder',
  previousFailingPreorder: 'slah.server.previousFailingPreorder',
  /** Takes a `PreorderTarget`. Like `goToPreorder`, but the focus stays where it is. */
  selectPreorder: 'slah.server.selectPreorder',
  /** Take a `Target`, and go through the run of a procedure's selected failure. They wrap around. */
  nextStep: 'slah.server.nextStep',
  previousStep: 'slah.server.previousStep',
  /** Takes a `StepTarget`. All that shows a run switches to that step, and the editor goes to its statement. */
  goToStep: 'slah.server.goToStep',
  /** Takes a `StepTarget`. Like `goToStep`, but the focus stays where it is. */
  selectStep: 'slah.server.selectStep',
  /** Takes a `Target`. */
  listMorePreorders: 'slah.server.listMorePreorders',
  /** Takes a `Target`, which may have a `failure`. The server answers with a `slah/view` notification that has `reveal` set. */
  openView: 'slah.server.openView',
  /** Takes a `PartTarget`, and selects that atom or constraint in the editor. */
  goToPart: 'slah.server.goToPart',
  /** What a code action runs in a client that takes only commands. */
  applyEdit: 'slah.server.applyEdit',
} as const;

/** A file, or one of its queries or procedures: by `query`, or else the one at or nearest to `position`. */
export interface Target {
  readonly uri: string;
  /** A `QueryStatus.id`. */
  readonly query?: string;
  readonly position?: Position;
}

export interface PreorderTarget extends Target {
  /** An index into the query's list, or that of a procedure's selected failure. Without one, the selected failing preorder, or else the query's own fault. */
  readonly preorder?: number;
}

export interface StepTarget extends Target {
  /** An index into the procedure's failures. Without one, the selected failure. */
  readonly failure?: number;
  /** 0 is the start of the run. Without one, the selected step. */
  readonly step?: number;
}

export interface PartTarget extends Target {
  readonly part: Part;
}

// Gutter marks, the status bar and the Test Explorer

/** Sent whenever something in it changes, for open files and for those that `slah/listQueries` has reported. */
export const StatusNotification = new NotificationType<FileStatus>('slah/status');

/** Every `.slah` file of the workspace, and the open buffers. From then on `slah/status` keeps them all current. */
export const ListQueriesRequest = new RequestType0<readonly FileStatus[], void>('slah/listQueries');

/** Checks the targets, opened or not, and answers with their files once the verdicts are in. It can be cancelled. */
export const RunQueriesRequest = new RequestType<RunQueriesParams, readonly FileStatus[], void>('slah/runQueries');

export interface RunQueriesParams {
  /** Without them, the whole workspace. */
  readonly targets?: readonly Target[];
}

export interface FileStatus {
  readonly uri: string;
  /** Of the open buffer that the ranges refer to. */
  readonly version?: number;
  /** Empty once the file is gone. */
  readonly queries: readonly QueryStatus[];
  /** For a status bar, such as "3 hold · 1 fails". */
  readonly summary: string;
  /** The most pressing of the queries' states, if there are any. */
  readonly state?: QueryState;
}

export interface QueryStatus {
  /** Unique in its file. A named query keeps it through edits. */
  readonly id: string;
  /** Its name, or its keyword and line. */
  readonly label: string;
  readonly range: Range;
  readonly nameRange: Range;
  readonly state: QueryState;
  readonly verdict?: Verdict;
  readonly ms?: number;
  /** Why it fails, is unknown or is faulty, in plain text, and where. */
  readonly problem?: { readonly message: string; readonly range: Range };
  /** Of a procedure: the statements that the run of its selected failure goes through. */
  readonly path?: { readonly ranges: readonly Range[]; readonly outdated: boolean };
}

/** `faulty`: the query, or something that it uses, has an error. */
export type QueryState = 'holds' | 'fails' | 'unknown' | 'running' | 'unchecked' | 'faulty';

// The preorder view

/** Sent after `openView`, and then whenever the content changes, until `slah/viewClosed`. */
export const ViewNotification = new NotificationType<ViewState>('slah/view');

/** From the client. */
export const ViewClosedNotification = new NotificationType0('slah/viewClosed');

/** From the client, while the view is open: the cursor has come to rest. The view follows it unless it is pinned. */
export const CursorNotification = new NotificationType<Target>('slah/cursor');

/** From the client. */
export const PinNotification = new NotificationType<{ readonly pinned: boolean }>('slah/pin');

export interface ViewState {
  /** The query shown, as the start of the argument to `selectPreorder`, `listMorePreorders` and `goToPart`. */
  readonly target: Target;
  /** The user has just asked for the view, so open it or bring it forward. */
  readonly reveal: boolean;
  /** A `QueryStatus.label`. */
  readonly label: string;
  /** `undefined` once the query is gone. */
  readonly state: QueryState | undefined;
  /** The verdict and the count of preorders, or why there are none to show. Plain text. */
  readonly summary: string;
  readonly pinned: boolean;
  /** The query has no current verdict, and all that follows is from the last that it had. */
  readonly outdated: boolean;
  /** Failing ones first, in the order of their causes. */
  readonly preorders: readonly PreorderRow[];
  readonly causes: readonly CauseRow[];
  /** `more`: the list is cut off, and `listMorePreorders` goes on with it. */
  readonly listing: 'running' | 'more' | 'complete';
  /** An index into `preorders`. */
  readonly selected?: number;
  /** `detailHtml` of the selected preorder, or else of the verdict. It is sent again when the derivation arrives. */
  readonly detail?: string;
  /** Of a procedure that has failures. The preorders are then those of the selected failure's obligation. */
  readonly run?: RunState;
}

export interface RunState {
  /** A few plain words for each failure. */
  readonly failures: readonly string[];
  /** An index into `failures`. */
  readonly failure: number;
  /** HTML that says why it fails, and where the run starts. */
  readonly heading: string;
  /** The start, and then each statement. */
  readonly steps: readonly StepRow[];
  /** An index into `steps`. */
  readonly step: number;
  /** What `detail` is about: the selected step, or the selected preorder. */
  readonly shows: 'run' | 'preorders';
  /** The title of the preorders' tab, such as "Obligation: 2 of 3 preorders fail". */
  readonly obligation: string;
}

/** Replaces the highlights in all files. They are empty when no failing preorder is selected, or it has gone stale. */
export const HighlightNotification = new NotificationType<Highlights>('slah/highlight');

/** From the client. Takes the highlights away until the next step. */
export const DismissNotification = new NotificationType0('slah/dismiss');

export interface Highlights {
  readonly uri: string;
  /** The consequent's atom or constraint at fault. */
  readonly fault: readonly Range[];
  /** The antecedent's atoms that bear on it, or the statement of a run's selected step. */
  readonly faced: readonly Range[];
}

/** The `data` of an inlay hint whose value is from before the last edits. */
export const OUTDATED_HINT = 'outdated';

// SMT-LIB

/** An `.smt2` file is checked if it sets this logic, outside a comment. */
export const QF_SLAH = /^[^;\r\n]*\(\s*set-logic\s+\|?QF_SLAH\|?\s*\)/m;

/** An `.smt2` file as `.slah` text. It fails with a message that gives the line and column of the first error. */
export const ConvertRequest = new RequestType<ConvertParams, string, void>('slah/convert');

export interface ConvertParams {
  readonly uri: string;
  /** The buffer's text. Without it, the file is read. */
  readonly text?: string;
}
