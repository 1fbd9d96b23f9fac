"""DIG 1.1: bytes to tells and asks, and answers to bytes."""
