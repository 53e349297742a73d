export default function Embed(): null {
  return null;
}
