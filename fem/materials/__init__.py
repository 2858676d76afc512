"""Material laws, one a file. `contract` says what a concrete law provides."""
