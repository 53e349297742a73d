export default function ExportMenu(): null {
  return null;
}
