"""The programs as files for a real machine: the listings themselves, a user's data, and a menu."""
