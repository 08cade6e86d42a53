import { fitted } from './columns.ts';
import type { Diagram } from './diagram.ts';
import { drawDiagram, element, type Drawing, type Ink, type SvgElement } from './diagram-svg.ts';

const LIGHT: Record<Ink, string> = {
  page: '#ffffff',
  text: '#1b2333',
  muted: '#586379',
  length: '#fdebc8',
  selector: '#ecdffc',
  data: '#d8eefb',
  hatch: '#e2e6ee',
  framing: '#e8ebf1',
};

const ON_PAPER: Drawing = {
  width: 624,
  font: "'JetBrains Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace",
  colour: (ink) => LIGHT[ink],
};

const TITLE_HEIGHT = 32;
const TITLE_COLUMNS = 76;

// U+FFFE and U+FFFF are valid UTF-8, but XML has no way to write them.
const escapeXml = (text: string): string =>
  text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);

function markup(node: SvgElement | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`,
  );
  return `<${node.tag}${attributes.join('')}>${node.children.map(markup).join('')}</${node.tag}>`;
}

/** The diagram as a file that needs nothing else, in light colours. */
export function diagramSvg(diagram: Diagram): string {
  const { content, height: drawn } = drawDiagram(diagram, ON_PAPER);
  const { width, font } = ON_PAPER;
  const height = drawn + TITLE_HEIGHT;
  const svg = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xml:space': 'preserve',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
    },
    element('title', {}, diagram.title),
    element('rect', { width, height, fill: LIGHT.page }),
    element(
      'text',
      { x: 8, y: 20, fill: LIGHT.text, 'font-family': font, 'font-size': 13, 'font-weight': 700 },
      fitted({ label: diagram.title }, TITLE_COLUMNS),
    ),
    element('g', { transform: `translate(0 ${TITLE_HEIGHT})` }, content),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(svg)}\n`;
}
