"""A reasoner proxy that keeps OWL individuals in a database."""

from importlib.metadata import version

__version__ = version("instancestore")
