"""The mathematics that specs are written in: numbers, conditions and functions, in every form."""
