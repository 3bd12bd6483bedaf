"""The benchmark: envelope side by side with Singular, Macaulay2 and GAP."""
