import { type ReactNode, useRef } from 'react';

interface Props {
  look?: 'primary' | 'small';
  /** For a screen reader, where several buttons read alike. */
  label?: string;
  onFiles(files: File[]): void;
  children: ReactNode;
}

export function FileButton({ look, label, onFiles, children }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        className={`button ${look ?? ''}`}
        aria-label={label}
        onClick={() => input.current?.click()}
      >
        {children}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // So that the same file can be picked again once it has been mended.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
