/** What a column or a sheet holds, for one who must choose. */
export interface ChoiceDetail {
  /** As in `choices`. */
  choice: string;
  /** Its place from 1, which the option takes too. */
  number: number;
  /** As they are written. */
  firstValues: string[];
  /** Of the values, without total rows. The total keeps signs. It is null, and the count 0, if some value cannot be read or the table is huge. */
  count: number;
  total: string | null;
}

/** An error, after RFC 9457. */
export interface ProblemDetails {
  type: string;
  title: string;
  status: number;
  detail: string;
  field?: string;
  item?: number;
  line?: number;
  limit?: number;
  /** Values of the option `field` that would settle an ambiguity. */
  choices?: string[];
  /** For the first choices of a column or a sheet. */
  choiceDetails?: ChoiceDetail[];
}
