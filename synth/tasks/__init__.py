"""What users ask for: solve, check, studies, a retrofit, drives chosen together, and advice."""
