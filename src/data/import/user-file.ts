import { Decisions } from './decisions';
import type { Grid } from './formats/grid';
import { FORMAT_OPTIONS, openGrids } from './formats/open';

/** A user's file. It keeps its last parse, so that correcting a guess does not start from the bytes again. */
export class UserFile {
  private parsed?: { key: string; grids: Grid[]; record: Decisions };

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
  ) {}

  get title(): string {
    return this.name.replace(/(?<=.)\.\w{1,8}$/, '');
  }

  async grids(decisions: Decisions): Promise<Grid[]> {
    const key = JSON.stringify(FORMAT_OPTIONS.map((option) => decisions.options[option]));
    if (this.parsed?.key === key) {
      decisions.made.push(...this.parsed.record.made);
      decisions.notices.push(...this.parsed.record.notices);
      return this.parsed.grids;
    }
    this.parsed = undefined;
    const grids = await openGrids(this.bytes, decisions);
    const record = new Decisions(decisions.options);
    record.made.push(...decisions.made);
    record.notices.push(...decisions.notices);
    this.parsed = { key, grids, record };
    return grids;
  }
}
