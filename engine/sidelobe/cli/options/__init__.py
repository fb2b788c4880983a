"""Each command's options. They import nothing heavy, so that `--help` is quick."""
