import { Component, type ReactNode } from 'react';
import { messageOf } from '@xdray/inspector';
import { type PaneName } from '../state/ui.ts';

/** Keeps a crash inside one part of the page. The work is in the store, so none of it is lost. */
export class Contained extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <h3>This part could not be drawn</h3>
        <p>Your work is unchanged. The cause: {this.state.failure}</p>
        <button className="button outlined" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}

interface PaneProps {
  name: PaneName;
  title: string;
  /** The rest of the title bar. */
  tools?: ReactNode;
  children: ReactNode;
}

export function Pane({ name, title, tools, children }: PaneProps) {
  return (
    <section className="pane" data-pane={name}>
      <div className="pane-bar">
        <h2>{title}</h2>
        {tools}
      </div>
      <Contained>{children}</Contained>
    </section>
  );
}
