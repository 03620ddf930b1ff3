"""The laws of the construction language, tested on generated cases against an independent evaluator."""
