"""One document model, printed as LaTeX, Markdown and text."""
