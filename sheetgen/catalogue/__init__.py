"""The shipped variants, and what is laid over a file before it is read: an entry, overrides and flips."""
