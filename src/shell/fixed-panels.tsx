// Stand-ins that lay the panes out at their default sizes until the resizable ones have arrived.
import type { ReactNode } from 'react';
import type { GroupProps, PanelProps, SeparatorProps } from 'react-resizable-panels';

interface Panels {
  readonly Group: (props: GroupProps) => ReactNode;
  readonly Panel: (props: PanelProps) => ReactNode;
  readonly Separator: (props: SeparatorProps) => ReactNode;
}

export const FIXED_PANELS: Panels = {
  Group: ({ orientation, children }) => (
    <div className={`fixed-group ${orientation}`}>{children}</div>
  ),
  Panel: ({ defaultSize, children }) => (
    <div style={{ flex: defaultSize ? `0 0 ${defaultSize}` : 1 }}>{children}</div>
  ),
  Separator: ({ className }) => <div className={className} />,
};
