import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
    const settings = workspace.getConfiguration("shadelint");
    const server = {
        command: settings.get("path", "shadelint"),
        args: ["lsp", ...settings.get<string[]>("arguments", [])],
    };
    const documentSelector = ["glsl", "wgsl"].map((language) => ({ scheme: "file", language }));
    client = new LanguageClient("shadelint", server, { documentSelector });
    await client.start();
}

export async function deactivate(): Promise<void> {
    await client?.stop();
}
