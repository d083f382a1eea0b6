"""One module a suite. Its COMPARISONS maps names to functions of a Bench."""
