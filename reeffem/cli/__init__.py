"""The `reeffem` command: one module for each subcommand."""
