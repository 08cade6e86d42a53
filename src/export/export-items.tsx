import { exportAs, hasHeldValues, type ExportFormat, type TreeNode } from '@xdray/document';
import { dialectOf, subjectOf } from '@xdray/inspector';
import { getState, useStore } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { copyText, saveFile } from '../ui/hand-over.ts';
import { MenuItem, SubMenu } from '../ui/menu.tsx';
import { loadWorkerClient, LONG_FROM } from '../workers/jobs.ts';

const OF_BYTES: readonly ExportFormat[] = ['hex', 'base64', 'c'];

async function render(format: ExportFormat, node: TreeNode | undefined) {
  const state = getState();
  const { document } = state;
  const longFrom = OF_BYTES.includes(format) ? LONG_FROM.printingBytes : LONG_FROM.printingValues;
  // A listing has the problems too, so it needs a whole check.
  const lacksCheck = format === 'listing' && document.check.stoppedAt !== undefined;
  if (format === 'binary' || ((node ?? document).bytes.length <= longFrom && !lacksCheck))
    return exportAs(format, { document, node, dialect: dialectOf(state) });
  const { inWorker, packSubject } = await loadWorkerClient();
  return inWorker('Exporting', async (jobs, onProgress) =>
    jobs.export(await packSubject(subjectOf(state)), format, node?.path, onProgress),
  );
}

async function textAs(format: ExportFormat, node: TreeNode | undefined): Promise<string> {
  const { content } = await render(format, node);
  return content instanceof Blob ? content.text() : (content as string);
}

/** Saves a row's bytes or, with no row, all of them. */
export function saveAs(format: ExportFormat, node?: TreeNode): Promise<void> {
  return render(format, node).then(
    ({ fileName, content }) => saveFile(fileName, content),
    (error) => notifyFailure('Could not save', error),
  );
}

export function ExportItems({ node }: { node?: TreeNode }) {
  const dialect = useStore(dialectOf);
  const hasTree = useStore((state) => !!state.document.root);
  const hasHeld = useStore(({ document: { root } }) => !!root && hasHeldValues(root));
  const formats: [ExportFormat, string | false | undefined][] = [
    ['hex', 'Hex'],
    ['base64', 'Base64'],
    ['binary', 'Binary'],
    ['c', 'C array'],
    ['json', hasTree && 'JSON'],
    ['opened', hasHeld && 'JSON with opaques opened'],
    ['dialect', hasTree && dialect?.title],
    ['listing', 'Annotated listing'],
  ];
  const items = (act: (format: ExportFormat, title: string) => unknown, except?: ExportFormat) =>
    formats.map(
      ([format, title]) =>
        title &&
        format !== except && (
          <MenuItem key={format} onSelect={() => act(format, title)}>
            {title}
          </MenuItem>
        ),
    );
  const copy = (format: ExportFormat, title: string) =>
    copyText(`as ${title}`, () => textAs(format, node));
  return (
    <>
      <SubMenu label="Copy as">{items(copy, 'binary')}</SubMenu>
      <SubMenu label="Save as">{items((format) => saveAs(format, node))}</SubMenu>
    </>
  );
}
