export default function ShareMenu(): null {
  return null;
}
