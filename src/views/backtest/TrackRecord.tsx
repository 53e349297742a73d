export default function TrackRecord(): null {
  return null;
}
