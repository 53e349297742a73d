export default function PresentScreen(): null {
  return null;
}
