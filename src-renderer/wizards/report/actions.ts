import { fileNameFrom } from '#shared/file-name.ts';
import { call } from '../../host/client.ts';
import { chooseSavePath } from '../../host/files.ts';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import { shownIssue } from './shown.ts';

let printFrame: HTMLIFrameElement | undefined;

/** A browser prints a frame alone. Some return from `print` before they have read it, so it stays until the next. */
async function printInPage(html: string): Promise<void> {
  printFrame?.remove();
  const frame = (printFrame = document.createElement('iframe'));
  frame.sandbox.add('allow-same-origin', 'allow-modals');
  frame.title = 'The report, for printing';
  frame.inert = true;
  frame.style.cssText = 'position: fixed; width: 0; height: 0; border: 0';
  frame.srcdoc = html;
  await new Promise((loaded) => {
    frame.addEventListener('load', loaded);
    document.body.append(frame);
  });
  await frame.contentDocument?.fonts.ready;
  frame.contentWindow?.print();
}

export async function printReport(): Promise<void> {
  await useProject().settled();
  const { html } = await call('report.print', { issue: shownIssue.value });
  if (html !== null) await printInPage(html);
}

export async function saveReport(format: 'pdf' | 'html'): Promise<void> {
  const project = useProject();
  const messages = useMessages();
  const issue = shownIssue.value;
  const { report, title } = project.study;
  const name = issue
    ? `${issue.number} revision ${issue.revision}`
    : `${report?.number ?? title ?? 'Report'} draft`;
  const path = await chooseSavePath({
    title: `Save the report as ${format.toUpperCase()}`,
    suggestedName: `${fileNameFrom(name)}.${format}`,
    extensions: [format],
  });
  if (!path) return;
  await project.settled();
  const saved = await call('report.save', { path, issue });
  messages.inform([`Saved the report as ${saved.path}`, ...saved.notices].join('\n'), {
    stays: saved.notices.length > 0,
  });
}
