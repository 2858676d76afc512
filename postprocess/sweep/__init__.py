"""What a sweep gives: its rows, fits, files, plots and report."""
