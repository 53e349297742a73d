// Holidays that follow the moon. Each date is right to within a day, which is also how far countries differ.
import { type Day, dayFromParts } from '../data/days';

const MONTH = 29.530589;
/** A mean new moon, in days since 1970 at Greenwich: that of 6 January 2000. */
const EPOCH = 10962.6;

/** The new moon so many months after the epoch. The two terms are for the orbits of the moon and the earth. */
function newMoon(months: number): number {
  const sine = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);
  return (
    EPOCH + MONTH * months - 0.407 * sine(201.56 + 385.817 * months) + 0.172 * sine(2.55 + 29.105 * months)
  );
}

const monthsAt = (day: Day): number => Math.floor((day - EPOCH) / MONTH);

/** The day of the first new moon from 21 January, in China. */
export function lunarNewYear(year: number): Day {
  const earliest = dayFromParts(year, 1, 21) as Day;
  const [one, two] = [0, 1].map((later) => Math.floor(newMoon(monthsAt(earliest + 1) + later) + 1 / 3));
  return one >= earliest ? one : two;
}

/** Once or twice in a year: the day of an Islamic month, which begins the day after its crescent can be seen. The epoch began the tenth. */
export function islamicDays(year: number, month: number, day: number): Day[] {
  const [first, next] = [year, year + 1].map((each) => dayFromParts(each, 1, 1) as Day);
  const before = 12 * Math.floor(monthsAt(first) / 12) + month - 10;
  return [-12, 0, 12, 24]
    .map((later) => Math.floor(newMoon(before + later) + 0.4) + day)
    .filter((each) => each >= first && each < next);
}
