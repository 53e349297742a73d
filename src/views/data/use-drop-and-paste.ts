import { useEffect, useState } from 'react';

export function pastedFile(text: string): File {
  return new File([text], 'Pasted data');
}

/** Takes files dropped, and files or tables pasted, anywhere on the page. Returns whether a file hovers. */
export function useDropAndPaste(onFiles: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const hover = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(true);
    };
    const drop = (event: DragEvent): void => {
      setDragging(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      onFiles(files);
    };
    const paste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement || !clipboardData)
        return;
      // A spreadsheet puts both the cells and a picture of them on the clipboard.
      const text = clipboardData.getData('text/plain');
      const files = /[\n\t,;]/.test(text.trim()) ? [pastedFile(text)] : [...clipboardData.files];
      if (files.length > 0) onFiles(files);
    };
    addEventListener('dragover', hover, { signal });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || setDragging(false), { signal });
    addEventListener('drop', drop, { signal });
    addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, [onFiles]);
  return dragging;
}
