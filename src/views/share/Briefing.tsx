export default function Briefing(): null {
  return null;
}
