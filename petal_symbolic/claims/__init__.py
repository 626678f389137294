"""Reads claims, and proves or refutes them. The audit of the paper is one file of claims."""
