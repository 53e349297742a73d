export default function AboutScreen(): null {
  return null;
}
