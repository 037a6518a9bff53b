"""How much work the measurements do."""

quick = False  # a fiftieth of the work, which only shows that the benchmark runs


def size(full: int, least: int = 1) -> int:
    return max(full // 50, least) if quick else full
