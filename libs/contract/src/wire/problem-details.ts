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
}
