"""From what the topics report to the finished set. It knows no topic by name."""
