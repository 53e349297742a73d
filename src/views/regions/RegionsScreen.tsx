export default function RegionsScreen(): null {
  return null;
}
