"""The column in three dimensions, through PyVista."""
