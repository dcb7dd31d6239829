import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../engine/errors.ts';
import { Button } from './Button.tsx';
import { Notice } from './layout.tsx';

interface GuardProps {
  /** Such as "The inspector". */
  name: string;
  children: ReactNode;
}

/** Keeps a crash, or a slow download, in one panel from taking the rest of the page with it. */
export class Guard extends Component<GuardProps, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Notice tone="error" actions={<Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>}>
        {this.props.name} stopped working ({failure}). Your project is unharmed.
      </Notice>
    );
  }
}
