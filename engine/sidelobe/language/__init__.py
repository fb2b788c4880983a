"""From a YAML file to an immutable model, and from the model to sympy."""
