/** The search cannot give an answer, and trying again would not help. */
export class UnsolvableError extends Error {}

/** The chosen algorithm cannot take this instance within its budget. */
export class BudgetError extends UnsolvableError {
  override readonly name = 'BudgetError';
}

/** No answer keeps the rules, or a quick search met none. The message says which. */
export class NothingFitsError extends UnsolvableError {
  override readonly name = 'NothingFitsError';
}
