export function OutlookScreen(): null {
  return null;
}
