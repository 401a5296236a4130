import {
  Disposable,
  TestMessage,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  workspace,
  type CancellationToken,
  type TestItem,
  type TestRun,
  type Uri,
} from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import {
  ListQueriesRequest,
  RunQueriesRequest,
  type QueryState,
  type QueryStatus,
  type Target,
} from '../../server/src/protocol.js';
import type { Statuses } from './statuses.js';

/** The workspace's queries as tests: an item for each file, and in it one for each query. */
export class TestExplorer implements Disposable {
  private readonly controller = tests.createTestController('slah', 'SLAH');
  private readonly states = new WeakMap<TestItem, QueryState>();
  /** The ids of each file's queries that a run has given a result, and the states that it found. */
  private readonly reported = new WeakMap<TestItem, Map<string, QueryState>>();
  private runs = 0;
  private readonly subscriptions: Disposable;
  /** The workspace's files are read only once the user looks at the tests. */
  private isWanted = false;

  constructor(
    private readonly client: LanguageClient,
    private readonly statuses: Statuses,
  ) {
    this.controller.resolveHandler = () => this.discover();
    this.controller.refreshHandler = () => this.discover();
    this.controller.createRunProfile(
      'Check',
      TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
    this.subscriptions = Disposable.from(
      this.controller,
      statuses.onDidChange((uri) => this.update(uri)),
      client.onDidChangeState(({ newState }) => newState === State.Running && this.isWanted && this.discover()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async discover(): Promise<void> {
    this.isWanted = true;
    for (const status of await this.client.sendRequest(ListQueriesRequest)) this.statuses.set(status);
  }

  private update(uri: Uri): void {
    const { items } = this.controller;
    const status = this.statuses.get(uri);
    if (!status) return items.delete(uri.toString());
    const file = items.get(uri.toString()) ?? this.controller.createTestItem(uri.toString(), labelOf(uri), uri);
    items.add(file);
    const outdated = status.queries.flatMap(({ id, state }) => {
      const item = file.children.get(id);
      const before = item && this.states.get(item);
      return item && before !== state && before !== 'unchecked' && before !== 'running' ? [item] : [];
    });
    if (outdated.length > 0) this.controller.invalidateTestResults(outdated);
    for (const { id } of outdated) if (this.reported.get(file)?.has(id)) this.reported.get(file)!.set(id, 'unchecked');
    file.children.replace(status.queries.map((query) => this.itemOf(query, file, uri)));
    if (this.runs === 0) this.refresh(file, uri, status.queries);
  }

  /** A query that was run once keeps up with later verdicts, or its old failure would stand beside its new lens. */
  private refresh(file: TestItem, uri: Uri, queries: readonly QueryStatus[]): void {
    const reported = this.reported.get(file);
    const items = queries
      .filter(({ id, state, verdict }) => verdict && reported?.has(id) && reported.get(id) !== state)
      .map(({ id }) => file.children.get(id)!);
    if (items.length === 0) return;
    const run = this.controller.createTestRun(new TestRunRequest(items), undefined, false);
    for (const item of items) this.report(run, item, uri);
    run.end();
  }

  /** An item with a range would get a run button that hides the gutter mark, so its URI gives the line instead. */
  private itemOf({ id, label, range, state }: QueryStatus, file: TestItem, uri: Uri): TestItem {
    const place = uri.with({ fragment: `L${range.start.line + 1}` });
    const known = file.children.get(id);
    const item = known?.uri?.fragment === place.fragment ? known : this.controller.createTestItem(id, label, place);
    this.states.set(item, state);
    return Object.assign(item, { label, sortText: `${range.start.line}`.padStart(9, '0') });
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (!request.include) await this.discover();
    const excluded = new Set(request.exclude);
    const chosen = (request.include ?? [...this.controller.items].map(([, file]) => file))
      .flatMap((item) => (item.parent ? [item] : [...item.children].map(([, query]) => query)))
      .filter((item) => !excluded.has(item) && !excluded.has(item.parent!))
      .map((item) => ({ item, uri: item.parent!.uri! }));
    const targets = chosen.map(({ item, uri }): Target => ({
      uri: this.client.code2ProtocolConverter.asUri(uri),
      query: item.id,
    }));
    const run = this.controller.createTestRun(request);
    this.runs++;
    try {
      for (const { item } of chosen) run.started(item);
      for (const status of await this.client.sendRequest(RunQueriesRequest, { targets }, token))
        this.statuses.set(status);
      for (const { item, uri } of chosen) this.report(run, item, uri);
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    } finally {
      this.runs--;
      run.end();
    }
  }

  private report(run: TestRun, item: TestItem, uri: Uri): void {
    const query = this.statuses.get(uri)?.queries.find(({ id }) => id === item.id);
    if (query && item.parent) {
      this.reported.set(item.parent, (this.reported.get(item.parent) ?? new Map()).set(item.id, query.state));
    }
    run.appendOutput(`${item.label.replace(/\p{Cc}/gu, ' ')}: ${query?.verdict ?? 'not checked'}\r\n`);
    if (query?.state === 'holds') return run.passed(item, query.ms);
    if (!query?.problem) return run.skipped(item);
    // With a location it would be written into the line too, repeating the error and outliving it.
    const message = new TestMessage(query.problem.message);
    if (query.state === 'fails') run.failed(item, message, query.ms);
    else run.errored(item, message, query.ms);
  }
}

function labelOf(uri: Uri): string {
  return uri.scheme === 'file' ? workspace.asRelativePath(uri) : uri.path;
}
