export default function BacktestPanel(): null {
  return null;
}
