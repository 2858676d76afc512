"""Mechanics on plain arrays. It knows nothing of columns or files. Internal."""

__all__: list[str] = []
