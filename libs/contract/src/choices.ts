export const PROBLEMS = ['ratio', 'partition'] as const;
export const ALGORITHMS = ['auto', 'paper-exact', 'paper-approx'] as const;
export const OBJECTIVES = ['ratio', 'largest', 'smallest'] as const;
export const EFFORTS = ['quick', 'proof'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const NEGATIVES = ['skip', 'absolute'] as const;
export const GUARANTEES = ['optimal', 'within-epsilon', 'none'] as const;
export const JOB_STATUSES = ['queued', 'running', 'completed', 'timed-out', 'cancelled', 'failed'] as const;
