"""What a method is, and those methods that are not from a paper."""
