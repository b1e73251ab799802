"""The linear-elastic frame, in kN and m: a few basic load cases, combined into many states."""
