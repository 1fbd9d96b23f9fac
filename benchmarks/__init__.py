"""Speed and memory, measured beside Konclude on the same input."""
