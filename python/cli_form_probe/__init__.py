"""Starts a Python program, and stops it at the moment that it would parse its arguments."""
