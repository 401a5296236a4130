import { commands, Disposable, Uri, window, workspace, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { COMMANDS, ConvertRequest, type Target } from '../../server/src/protocol.js';
import { cursorOf } from './cursor.js';
import { LANGUAGE } from './language-client.js';
import type { PreorderView } from './view/panel.js';

export function registerCommands(client: LanguageClient, view: PreorderView, context: ExtensionContext): Disposable {
  const execute = async (command: string, ...targets: Target[]): Promise<void> => {
    await client.start();
    await commands.executeCommand(command, ...targets);
  };
  const forward = async (command: string, target: Target | undefined): Promise<void> => {
    if (target) await execute(command, target);
    else void window.showInformationMessage('Open a .slah file first.');
  };
  const queryInFocus = (): Target | undefined => view.activeTarget ?? cursorOf(client);
  const fileInFocus = (): Target | undefined => {
    const target = queryInFocus();
    return target && { uri: target.uri };
  };
  const handlers: Record<string, (argument?: unknown) => Thenable<unknown>> = {
    checkQuery: () => forward(COMMANDS.check, queryInFocus()),
    checkFile: () => forward(COMMANDS.check, fileInFocus()),
    checkWorkspace: () => execute(COMMANDS.check),
    stop: () => execute(COMMANDS.stop),
    restart: () => client.restart(),
    showPreorders: () => forward(COMMANDS.openView, cursorOf(client)),
    nextFailingPreorder: () => forward(COMMANDS.nextFailingPreorder, queryInFocus()),
    previousFailingPreorder: () => forward(COMMANDS.previousFailingPreorder, queryInFocus()),
    nextStep: () => forward(COMMANDS.nextStep, queryInFocus()),
    previousStep: () => forward(COMMANDS.previousStep, queryInFocus()),
    openAsSlah: (uri) => openAsSlah(client, uri instanceof Uri ? uri : undefined),
    newExample: () => openExample(context.extensionUri, 'example.slah'),
    newProcedure: () => openExample(context.extensionUri, 'procedure.slah'),
    getStarted: () => commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
  };
  return Disposable.from(
    ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(`slah.${name}`, handler)),
  );
}

async function openAsSlah(client: LanguageClient, given: Uri | undefined): Promise<void> {
  const active = window.activeTextEditor?.document.uri;
  const uri = given ?? (active?.path.endsWith('.smt2') ? active : await pickSmtlibFile());
  if (!uri) return;
  const text = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString())?.getText();
  try {
    await openUntitled(
      await client.sendRequest(ConvertRequest, { uri: client.code2ProtocolConverter.asUri(uri), text }),
    );
  } catch (error) {
    // Notifications make links of brackets, which may come from the file's name or text.
    void window.showErrorMessage((error as Error).message.replaceAll('](', '] ('));
  }
}

async function pickSmtlibFile(): Promise<Uri | undefined> {
  return (await window.showOpenDialog({ filters: { 'SL-COMP': ['smt2'] }, openLabel: 'Open as .slah' }))?.[0];
}

async function openExample(extension: Uri, name: string): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'media', name));
  await openUntitled(new TextDecoder().decode(bytes));
}

async function openUntitled(content: string): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language: LANGUAGE, content }));
}
