"""What the user wrote, read and validated. What follows from it physically is in `reef`."""
