"""Reports: single HTML files that hold their own pictures."""
