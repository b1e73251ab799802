"""What a run writes: the result table, the reports, its progress and the journal for resuming."""
