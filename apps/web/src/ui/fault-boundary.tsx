import { Component, type ReactNode } from 'react';
import { screenText } from '../language/text.js';
import { Notice } from './states.js';

const text = screenText('faultBoundary');

/** Shows a way out in place of a blank page, as when a part of the app fails to load after an upgrade. */
export class FaultBoundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <Notice tone="bad" action={<button onClick={() => location.reload()}>{text.reload}</button>}>
        {text.failed}
      </Notice>
    );
  }
}
