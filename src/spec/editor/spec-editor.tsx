import type { SpecFile } from '@xdray/codec/workbench';
import { setFileText } from '../../state/spec.ts';

export function SpecEditor({ file }: { file: SpecFile }) {
  return (
    <textarea
      className="mono spacer"
      style={{
        border: 0,
        padding: '8px 34px',
        lineHeight: '21px',
        resize: 'none',
        whiteSpace: 'pre',
        background: 'none',
      }}
      aria-label="Specification"
      spellCheck={false}
      value={file.text}
      onChange={(event) => setFileText(file.name, event.target.value)}
    />
  );
}
