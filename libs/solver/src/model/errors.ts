/** The chosen algorithm cannot take this instance within its budget. Trying again would not help. */
export class BudgetError extends Error {
  override readonly name = 'BudgetError';
}
