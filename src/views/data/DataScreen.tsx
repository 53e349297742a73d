export default function DataScreen(): null {
  return null;
}
