// Stand-ins that lay the panes out at their default sizes until the resizable ones have arrived.
import type { ReactNode } from 'react';
import type { GroupProps, PanelProps, SeparatorProps } from 'react-resizable-panels';

interface Panels {
  Group(props: GroupProps): ReactNode;
  Panel(props: PanelProps): ReactNode;
  Separator(props: SeparatorProps): ReactNode;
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
