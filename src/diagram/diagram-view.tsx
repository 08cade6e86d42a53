import { formatPath } from '@xdray/codec/schema';
import type { TreeNode } from '@xdray/document';
import { diagramSvg, diagramText } from '@xdray/teach';
import { ArrowUpLeft } from 'lucide-react';
import { copyText, saveFile } from '../ui/hand-over.ts';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { Boxes } from './boxes.tsx';
import { useDiagram } from './use-diagram.ts';
import './diagram.css';
import { inspector } from '../state/store.ts';

function fileName(node: TreeNode, extension: string): string {
  const name = formatPath(node.path.slice(-2)) || node.label;
  return `${name.replace(/\W+/g, '-').replace(/^-|-$/g, '')}-diagram.${extension}`;
}

export default function DiagramView() {
  const shown = useDiagram();
  if (!shown) {
    return (
      <div className="empty">
        <p>A diagram needs bytes and a type to read them as.</p>
      </div>
    );
  }
  const { node, diagram } = shown;
  const { parent } = node;
  return (
    <>
      <div className="diagram-bar">
        {parent && (
          <button
            className="button small icon"
            aria-label={`Show all of ${parent.label}`}
            title={`Show all of ${parent.label}`}
            onClick={() => inspector.selectPath(parent.path)}
          >
            <ArrowUpLeft />
          </button>
        )}
        <h3 className="clip mono spacer">{diagram.title}</h3>
        <Menu label="Save" name="Save the diagram" className="small">
          <MenuItem
            onSelect={() => saveFile(fileName(node, 'svg'), diagramSvg(diagram), 'image/svg+xml')}
          >
            Save as SVG
          </MenuItem>
          <MenuItem
            onSelect={() => saveFile(fileName(node, 'txt'), diagramText(diagram), 'text/plain')}
          >
            Save as text
          </MenuItem>
          <MenuItem onSelect={() => copyText('the diagram', () => diagramText(diagram))}>
            Copy as text
          </MenuItem>
        </Menu>
      </div>
      {diagram.rows.length > 0 ? (
        <Boxes {...shown} />
      ) : (
        <div className="empty">
          <p>This value has no bytes to draw.</p>
        </div>
      )}
    </>
  );
}
