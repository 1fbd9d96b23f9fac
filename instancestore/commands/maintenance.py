"""The commands that look after the database."""

import typer

commands = typer.Typer()
