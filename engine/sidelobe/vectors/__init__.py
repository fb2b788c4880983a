"""Test vectors for another program, and the comparison of its gains with ours."""
