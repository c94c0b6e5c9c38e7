"""Runs a packed program in Pyodide. Each interpreter does one job, and is then thrown away."""
