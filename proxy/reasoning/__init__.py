"""The instance-store method: each step is one module."""
