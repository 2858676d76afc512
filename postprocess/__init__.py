"""Solution → results, files and pictures. Internal."""

__all__: list[str] = []
