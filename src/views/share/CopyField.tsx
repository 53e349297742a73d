import { type ReactNode, useId, useRef, useState } from 'react';

interface Props {
  label: string;
  /** The button's text. */
  action: string;
  text: string;
}

export function CopyField({ label, action, text }: Props): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [last, setLast] = useState<{ text: string; message: string }>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLast({ text, message: 'Copied.' });
    } catch {
      // Browsers offer the clipboard over HTTPS only.
      input.current?.select();
      setLast({ text, message: 'It is selected: copy it with Ctrl+C, or press and hold.' });
    }
  };
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      <div className="share-copy">
        <input ref={input} id={id} readOnly value={text} onFocus={({ target }) => target.select()} />
        <button type="button" className="button" onClick={copy}>
          {action}
        </button>
      </div>
      <p className="share-copied" role="status">
        {last?.text === text && last.message}
      </p>
    </div>
  );
}
