"""The console: one page of static files, and the JSON that it asks for."""
