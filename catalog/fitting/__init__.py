"""What the manuals tell a fitter: steps, guide tensions and faults. Each file is read on use."""
