"""Graphs as plain data: reading them, and recognising their structure."""
