/** The compartments of equation 2, stepped a day at a time. */
export class Sird {
  susceptible: number;
  infected = 0;
  recovered: number;
  dead: number;
  /** The shares that are still ill at the end of a day: of those ill at its start, and of its new cases. */
  private readonly stays: number;
  private readonly newStays: number;

  /** `cases` and `deaths` are the totals before the first step. Those cases are over. */
  constructor(population: number, illnessDays: number, cases: number, deaths: number) {
    this.susceptible = population - cases;
    this.dead = Math.min(deaths, cases);
    this.recovered = cases - this.dead;
    this.stays = Math.exp(-1 / illnessDays);
    this.newStays = (1 - this.stays) * illnessDays;
  }

  /** The exact solution for cases that arrive evenly through the day. Returns how many there was room for. */
  infect(cases: number): number {
    const infections = Math.min(cases, this.susceptible);
    const infected = this.infected * this.stays + infections * this.newStays;
    this.susceptible -= infections;
    this.recovered += this.infected + infections - infected;
    this.infected = infected;
    return infections;
  }

  /** Deaths come from those whose illness has ended, and failing that from the ill. Returns how many there were. */
  kill(deaths: number): number {
    const ended = Math.min(deaths, this.recovered);
    const ill = Math.min(deaths - ended, this.infected);
    this.recovered -= ended;
    this.infected -= ill;
    this.dead += ended + ill;
    return ended + ill;
  }
}
